package utra.cli.radio;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.lab.air.AirRequest;
import utra.lab.air.LevelRequest;
import utra.lab.air.TransmitConfiguration;
import utra.lab.duplex.DuplexRadios;
import utra.lab.duplex.DuplexSession;
import utra.lab.duplex.ReceivedStream;
import utra.lab.duplex.TransmitTime;
import utra.lab.live.ReceiveRequest;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.sdr.RadioSettings;
import utra.sdr.radios.Radios;
import utra.sdr.safety.Clearance;

/**
 * Sends a cell and receives at once. Its arguments are what to do on air, the sender, and perhaps
 * the listener.
 */
final class DuplexProgram {
  static final int FIRST_SFN = 1200;
  static final double RATE_HZ = 2.56e6;
  private static final double CARRIER_HZ = 2017.4e6;
  private static final int BLOCK = 2560;

  private DuplexProgram() {}

  public static void main(String[] args) {
    OptionalDouble none = OptionalDouble.empty();
    Scenario cell = Scenario.builder().mode(Mode.TDD128).cell(37).build();
    AirRequest send =
        new AirRequest(
            new TransmitConfiguration(cell, FIRST_SFN, OptionalLong.empty(), RATE_HZ, 12, none),
            RadioSettings.builder().gainDb(20).build(CARRIER_HZ, RATE_HZ),
            new Clearance(true, false),
            new LevelRequest(none, 0, Optional.empty()),
            false);
    DuplexSession session =
        new DuplexSession(
            send,
            new ReceiveRequest(RadioSettings.builder(), OptionalDouble.of(RATE_HZ), none),
            CARRIER_HZ);
    DuplexRadios radios =
        new DuplexRadios(
            () -> Radios.open(args[1]),
            args.length > 2 ? Optional.of(() -> Radios.open(args[2])) : Optional.empty());
    try {
      session.run(radios, System.err::println, work(args[0], session));
    } catch (UtraException e) {
      System.err.println(e.getMessage());
      System.exit(3);
    }
  }

  private static Consumer<ReceivedStream> work(String name, DuplexSession session) {
    return received -> {
      long read = readUntilOnAir(received);
      switch (name) {
        case "search" -> search(received, read);
        case "throw" -> throw new IllegalStateException("the reader failed");
        case "exit" -> System.exit(0);
        case "stop" -> {
          session.stop();
          readToTheEnd(received.samples());
        }
        default -> readToTheEnd(received.samples());
      }
    };
  }

  /** Returns how many samples were read. */
  private static long readUntilOnAir(ReceivedStream received) {
    byte[] block = new byte[8 * BLOCK];
    long read = 0;
    while (received.transmitTimeAt(read).filter(time -> time.frames() > 30).isEmpty()) {
      int count = received.samples().read(block, BLOCK);
      if (count < 0) {
        break;
      }
      read += count;
    }
    return read;
  }

  private static void readToTheEnd(SampleSource samples) {
    byte[] block = new byte[8 * BLOCK];
    int count = 0;
    while (count >= 0) {
      count = samples.read(block, BLOCK);
    }
  }

  /** Prints by how many samples the stated frame time is after that of the cell's own BCH. */
  private static void search(ReceivedStream received, long firstSample) {
    TransmitTime time = received.transmitTimeAt(firstSample).orElseThrow();
    FoundCell cell =
        CellSearch.builder().mode(Mode.TDD128).build().search(received.samples()).cells().get(0);
    double frames = time.frameCount() + 100 * cell.timingSeconds() - cell.sfn().orElseThrow();
    System.out.printf(
        Locale.ROOT, "%.3f %s%n", frames * RATE_HZ / 100, time.doubt().orElse("exact"));
  }
}
