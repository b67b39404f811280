package utra.lab.air;

import java.io.InputStream;
import java.util.Optional;
import java.util.function.Consumer;
import utra.core.SampleSink;
import utra.tx.TransmitSummary;
import utra.tx.Transmitter;

/** Sends to a pipe or a file under control lines. Its reader sets the pace. */
public final class SteeredOutput {
  private SteeredOutput() {}

  /** Runs the configuration's transmitter, as {@link Transmitter#run} does. */
  public static TransmitSummary run(
      TransmitConfiguration configuration,
      Transmitter transmitter,
      SampleSink sink,
      InputStream lines,
      Consumer<Answer> answers) {
    MeteredSink steered = new MeteredSink(sink, new RadioClock(sink.sampleRateHz()));
    Control control =
        new Control(
            configuration,
            steered.steering(),
            Optional.empty(),
            LevelWarnings.ofOutput(configuration, sink));
    ControlReader reader = new ControlReader(lines, control, answers);
    SessionThreads threads = new SessionThreads(transmitter::stop);
    threads.start("control", reader);
    try {
      TransmitSummary summary = transmitter.run(steered);
      threads.throwFailure();
      return summary;
    } finally {
      reader.end();
    }
  }
}
