package utra.bench;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import utra.lab.air.AirRequest;
import utra.lab.air.AirSummary;
import utra.lab.air.LevelRequest;
import utra.lab.air.TransmitConfiguration;
import utra.lab.duplex.DuplexRadios;
import utra.lab.duplex.DuplexSession;
import utra.lab.duplex.ReceivedStream;
import utra.lab.live.ReceiveRequest;
import utra.sdr.RadioSettings;
import utra.sdr.StreamStatus;
import utra.sdr.radios.Radios;
import utra.sdr.safety.Clearance;

/**
 * Sends {@code full-load} and receives at once for so many seconds, and prints what was lost. It
 * takes the mock module's B200, so {@code bench/duplex} starts it.
 */
public final class DuplexRun {
  private static final double RATE_HZ = 7.68e6;
  private static final double CARRIER_HZ = 1907.4e6;
  private static final int BLOCK_SAMPLES = 16_384;

  private DuplexRun() {}

  public static void main(String[] arguments) {
    long frames = TransmitConfiguration.framesIn(Double.parseDouble(arguments[0]));
    OptionalDouble none = OptionalDouble.empty();
    AirRequest send =
        new AirRequest(
            new TransmitConfiguration(
                TransmitBenchmark.FULL_LOAD, 0, OptionalLong.of(frames), RATE_HZ, 12, none),
            RadioSettings.builder().build(CARRIER_HZ, RATE_HZ),
            new Clearance(true, false),
            new LevelRequest(none, 0, Optional.empty()),
            true);
    AtomicReference<StreamStatus> received = new AtomicReference<>();
    AirSummary sent =
        new DuplexSession(send, new ReceiveRequest(RadioSettings.builder(), none, none), CARRIER_HZ)
            .run(
                new DuplexRadios(
                    () -> Radios.open("soapy:driver=uhd,serial=31B2"), Optional.empty()),
                System.err::println,
                stream -> received.set(readAll(stream)))
            .orElseThrow();
    StreamStatus heard = Optional.ofNullable(received.get()).orElseThrow();
    Duration cpu = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    System.out.println(
        Row.format(
            "%d frames sent, %d samples dropped; %d samples received, %d lost; %.0f %% of a core",
            sent.frames(),
            sent.last().droppedSamples(),
            heard.samples(),
            heard.lostSamples(),
            (double) cpu.toMillis() / 10 / sent.last().seconds()));
    System.exit(sent.last().underruns() + heard.shortfalls() == 0 ? 0 : 1);
  }

  private static StreamStatus readAll(ReceivedStream stream) {
    byte[] block = new byte[BLOCK_SAMPLES * stream.samples().format().bytesPerSample()];
    int count = 0;
    while (count >= 0) {
      count = stream.samples().read(block, BLOCK_SAMPLES);
    }
    return stream.stream().status();
  }
}
