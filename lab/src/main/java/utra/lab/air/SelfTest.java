package utra.lab.air;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.LongStream;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.core.air.CellPlan;
import utra.core.air.SignalPlan;
import utra.core.modes.AirInterfaces;
import utra.core.plan.ChannelModel;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.io.Recordings;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;

/** Searches a configuration's first frames for one of the cells that a search can see in them. */
final class SelfTest {
  static final int FRAMES = 4;

  /** The search takes its ppm of 2.2 GHz, and reaches 100. */
  private static final double HZ_PER_PPM = 2200;

  private static final double MAX_PPM = 100;
  private static final double RASTER_HZ = 200e3;

  private final TransmitConfiguration configuration;
  private final SignalPlan plan;
  private final List<CellPlan> visible;

  SelfTest(TransmitConfiguration configuration) {
    this.configuration = configuration;
    plan = AirInterfaces.plan(configuration.scenario());
    // Antenna 2 lacks the beacon's own midamble.
    boolean hasBeacon =
        configuration.toneOffsetHz().isEmpty() && configuration.antenna().orElse(1) == 1;
    visible = plan.cells().stream().filter(cell -> hasBeacon && isVisible(cell.placed())).toList();
  }

  /**
   * Not for a tone, an impaired signal, an uplink alone, or cells that start switched off or far
   * from the centre.
   */
  boolean isPossible() {
    return !visible.isEmpty() && plan.channelModel().equals(ChannelModel.NONE);
  }

  SearchResult search(byte[] bytes, int length, SampleFormat format) {
    double ppm = visible.stream().mapToDouble(cell -> ppm(cell.placed())).max().orElseThrow();
    try (SampleSource source =
        Recordings.reader(new ByteArrayInputStream(bytes, 0, length))
            .format(format)
            .sampleRateHz(configuration.sampleRateHz())
            .open()) {
      // A cell that is mirrored or misplaced must fail.
      return CellSearch.builder()
          .swapIq(false)
          .carriersWithinHz(configuration.sampleRateHz() / 2)
          .mode(configuration.scenario().mode())
          .maxPpm(ppm)
          .schCase3(visible.stream().anyMatch(CellPlan::hasSchCase3))
          .build()
          .search(source);
    }
  }

  /** One cell will do, since a strong one may hide the others. */
  FoundCell judge(SearchResult result) {
    for (FoundCell found : result.cells()) {
      if (visible.stream().anyMatch(cell -> matches(cell, found))) {
        return found;
      }
    }
    List<String> names = visible.stream().map(cell -> cell.placed().name()).toList();
    throw UtraException.badInput(
        "the self-test did not find cell "
            + String.join(" or ", names)
            + " in the transmitter's own output, so nothing was sent",
        "check that --backoff leaves a signal, or add --no-self-test");
  }

  private boolean matches(CellPlan sent, FoundCell found) {
    return found.cell() == sent.placed().content().number()
        && found.edition().stream().allMatch(configuration.scenario().edition()::equals)
        && (found.schCase().isEmpty() || found.schCase().equals(sent.schCase()));
  }

  private boolean isVisible(PlacedCell cell) {
    return cell.content().downlink()
        && ppm(cell) <= MAX_PPM
        && isOn(cell.power())
        && cell.content().searchedPowers().stream().allMatch(this::isOn);
  }

  private boolean isOn(PowerPlan power) {
    return LongStream.range(0, FRAMES)
        .allMatch(index -> Double.isFinite(power.dbAt(configuration.firstSfn() + index)));
  }

  /** A search of a narrowband mode tries every carrier of the raster. */
  private double ppm(PlacedCell cell) {
    boolean raster = plan.air().isNarrowband();
    return Math.abs(raster ? Math.IEEEremainder(cell.offsetHz(), RASTER_HZ) : cell.offsetHz())
        / HZ_PER_PPM;
  }
}
