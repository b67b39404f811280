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

  /** Runs the programme's transmitter, as {@link Transmitter#run} does. */
  public static TransmitSummary run(
      Programme programme,
      Transmitter transmitter,
      SampleSink sink,
      InputStream lines,
      Consumer<Answer> answers) {
    MeteredSink steered = new MeteredSink(sink, new RadioClock(sink.sampleRateHz()));
    Control control = new Control(programme, steered.steering(), Optional.empty());
    ControlReader reader = new ControlReader(lines, control, answers);
    Crew crew = new Crew(transmitter::stop);
    crew.start("control", reader);
    try {
      TransmitSummary summary = transmitter.run(steered);
      crew.throwFailure();
      return summary;
    } finally {
      reader.end();
    }
  }
}
