package utra.lab.link;

import static utra.core.air.Checks.requireInRange;

import java.util.List;
import java.util.Optional;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.air.AirInterface;
import utra.core.modes.AirInterfaces;
import utra.core.plan.ChannelModel;
import utra.rx.Analyzer;
import utra.rx.check.Differences;
import utra.rx.result.Analysis;
import utra.rx.result.CellAnalysis;
import utra.rx.result.ChannelReading;
import utra.rx.result.ErrorCount;
import utra.rx.result.SyncRun;
import utra.rx.result.TransportReading;
import utra.sim.Simulation;

/**
 * Transmitter, channel and receiver in memory. The receiver is told the description, and nothing
 * else.
 */
public final class Link {
  /** Lets the last frame end, and makes one frame long enough to search. */
  private static final double TAIL_SECONDS = 0.019;

  private static final long MOST_BLOCKS = 1_000_000_000;

  private final LinkAir air;
  private final long blocks;
  private final long seed;

  /**
   * One point of a curve.
   *
   * @param locked whether the receiver found the signal; if not, every block counts as an error
   * @param uncoded what is counted in place of blocks, if there is no dedicated transport channel
   * @param synchronisation the primitives of the first channel that has any
   */
  public record Point(
      double iorIocDb,
      long blocks,
      long errors,
      boolean locked,
      Bits uncoded,
      List<SyncRun> synchronisation) {}

  /** The bits of all uncoded channels together. */
  public record Bits(long total, long errors) {
    static final Bits NONE = new Bits(0, 0);
  }

  /**
   * Counts so many blocks of the first dedicated transport channel at each point, which sets the
   * channel's noise.
   */
  public Link(Scenario scenario, ChannelModel channel, long blocks, long seed) {
    refuseHarq(scenario);
    air = new LinkAir(scenario, channel);
    requireInRange("number of blocks", blocks, 1, 1_000_000);
    this.blocks = blocks;
    this.seed = seed;
  }

  /** The blocks of another channel would pass for those that the signal was made for. */
  private static void refuseHarq(Scenario scenario) {
    if (AirInterfaces.plan(scenario).cells().stream()
        .flatMap(cell -> cell.dataChannels().stream())
        .anyMatch(channel -> !channel.harqTransport().isEmpty())) {
      throw UtraException.badInput(
          "the signal has an E-DCH, and link closes the HARQ loop only of an HS-DSCH",
          "make it with tx, pass it through impair, and read it with analyze --uplink");
    }
  }

  public static void checkIorIoc(double db) {
    requireInRange("Ior/Ioc in dB", db, -40, 100);
  }

  /** Ioc is white noise, measured in the chip rate's bandwidth. */
  public Point run(double iorIocDb) {
    checkIorIoc(iorIocDb);
    List<CellAnalysis> probe = receive(iorIocDb, LinkAir.PATIENCE_SECONDS, 1);
    if (probe.isEmpty()) {
      return new Point(iorIocDb, blocks, blocks, false, Bits.NONE, List.of());
    }
    return uncoded(iorIocDb, probe).orElseGet(() -> coded(iorIocDb));
  }

  private Point coded(double iorIocDb) {
    // The analysis ends as soon as it has its blocks; no channel is slower than one in an SFN
    // period.
    List<CellAnalysis> cells =
        receive(iorIocDb, Math.min(Simulation.MOST_SECONDS, 41.0 * (double) (blocks + 1)), blocks);
    TransportReading reading = Differences.leading(cells).orElseThrow();
    if (reading.blocks().total() < blocks) {
      throw UtraException.badInput(
          reading.name() + " gave only " + reading.blocks().total() + " blocks",
          "check that its power and its frames leave it on");
    }
    return new Point(
        iorIocDb, blocks, reading.blocks().errors(), true, Bits.NONE, synchronisation(cells));
  }

  private List<CellAnalysis> receive(double iorIocDb, double seconds, long wanted) {
    Simulation recording =
        air.recording(sampleRateHz(air.scenario()), seconds, iorIocDb)
            .add(air.cell(LinkAir.START_SECONDS + air.channel().delaySeconds(), 0))
            .seed(seed)
            .build();
    Analysis analysis =
        Analyzer.builder()
            .measure(false)
            .search(air.search().build())
            .expect(air.scenario())
            .blocks(wanted)
            .build()
            .analyze(recording.open());
    if (!analysis.cells().isEmpty()
        && Differences.leading(analysis.cells()).isEmpty()
        && uncodedBits(analysis.cells()).total() == 0) {
      throw UtraException.badInput(
          "the signal has no transport channel to count blocks of",
          "describe one, or use --preset rmc-12.2");
    }
    return analysis.cells();
  }

  /** Two samples a chip, or more if the carriers need it. */
  public static double sampleRateHz(Scenario scenario) {
    return sampleRateHz(scenario, 0);
  }

  /** For a receiver that is tuned so far from the scenario's centre. */
  static double sampleRateHz(Scenario scenario, double tunedHz) {
    AirInterface air = AirInterfaces.of(scenario.mode());
    double widestHz =
        AirInterfaces.plan(scenario).placedCells().stream()
            .mapToDouble(
                cell -> Math.max(Math.abs(cell.offsetHz()), Math.abs(cell.offsetHz() - tunedHz)))
            .max()
            .orElse(0);
    return air.chipRateHz() * Math.ceil(1.5 + 2 * widestHz / air.chipRateHz());
  }

  /** With no dedicated transport channel, a frame stands for a block. */
  private Optional<Point> uncoded(double iorIocDb, List<CellAnalysis> probe) {
    boolean dedicated = Differences.leading(probe).filter(Differences::isDedicated).isPresent();
    if (dedicated || uncodedBits(probe).total() == 0) {
      return Optional.empty();
    }
    double seconds = LinkAir.START_SECONDS + (double) blocks / 100 + TAIL_SECONDS;
    List<CellAnalysis> cells = receive(iorIocDb, seconds, MOST_BLOCKS);
    return Optional.of(new Point(iorIocDb, 0, 0, true, uncodedBits(cells), synchronisation(cells)));
  }

  private static Bits uncodedBits(List<CellAnalysis> cells) {
    List<ErrorCount> counts =
        cells.stream()
            .flatMap(cell -> cell.channels().stream())
            .map(ChannelReading::uncodedBits)
            .toList();
    return new Bits(
        counts.stream().mapToLong(ErrorCount::total).sum(),
        counts.stream().mapToLong(ErrorCount::errors).sum());
  }

  private static List<SyncRun> synchronisation(List<CellAnalysis> cells) {
    return cells.stream()
        .flatMap(cell -> cell.channels().stream())
        .map(ChannelReading::synchronisation)
        .filter(runs -> !runs.isEmpty())
        .findFirst()
        .orElse(List.of());
  }
}
