package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.CHIP_RATE_HZ;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.channel.ComplexGain;
import utra.rx.channel.FalseAlarm;
import utra.rx.demod.fdd.Cpich;
import utra.rx.demod.fdd.CpichSounder;
import utra.rx.front.Passband;
import utra.rx.front.Window;
import utra.rx.search.CellScan;
import utra.rx.search.ChipRateLine;
import utra.rx.search.SearchSteps.Candidate;

/**
 * Looks for cells that send no SCH. The chip-rate line gives the clock, products of chips give the
 * code and the frame, and the pilot itself then gives the carrier.
 */
final class NoSchSteps {
  /** Those of one scan after the other. Four times the lags find a pilot that is 3 dB weaker. */
  private static final List<Integer> LAGS = List.of(1, 4);

  private static final List<Integer> DEEP_LAGS = List.of(1, 16);

  /** In chip rates from the carrier. An edge at 0.5 leaves nothing of the line. */
  private static final double LEAST_EDGE = 0.53;

  /** 100 ppm of a frame. */
  private static final int LAG_DOUBT_SAMPLES = 8;

  private NoSchSteps() {}

  /** With no line, it takes as much as an unknown clock holds for: one frame. */
  static Stream<Candidate> propose(double reachHz, CellScan scan) {
    Window window = scan.residual();
    boolean deep = scan.settings().deep();
    Optional<CellClock> line = ChipRateLine.find(window, scan.settings().maxClockError());
    if (line.isEmpty() && !deep && !hasOtherSigns(window)) {
      return Stream.empty();
    }
    CpichScan codes =
        line.map(clock -> new CpichScan(window, clock, window.chips()))
            .orElseGet(
                () ->
                    new CpichScan(
                        window,
                        new CellClock(window.middle(), 0, 0, CHIP_RATE_HZ),
                        CHIPS_PER_FRAME));
    return (deep ? DEEP_LAGS.stream() : scan.untilACell(LAGS))
        .map(lags -> Math.min(lags, CpichSounder.coherentChips(reachHz)))
        .distinct()
        .flatMap(lags -> codes.onAnyCarrier(lags).stream())
        .filter(peak -> !scan.holds(FddCell.identityOf(peak.code())))
        .map(
            peak ->
                () ->
                    tuned(
                            peak,
                            codes.slots(peak),
                            Math.max(reachHz, FddSteps.PLACE_DOUBT_HZ),
                            window)
                        .flatMap(
                            clock -> FddCell.byPilot(peak.code(), window, clock, scan.settings())));
  }

  /**
   * Where the recorded band cuts off a roll-off there is no line. If it leaves the other, the
   * spectrum's step there speaks for the carrier. If not, only a pilot's repeating does.
   */
  private static boolean hasOtherSigns(Window window) {
    Passband band = window.passband(0);
    return Math.min(-band.low(), band.high()) < LEAST_EDGE
        && (Math.max(-band.low(), band.high()) > Passband.SKIRT_END || repeatsEachFrame(window));
  }

  /** At lags to either side too, for the clock's error. */
  private static boolean repeatsEachFrame(Window window) {
    int frame = Window.SAMPLES_PER_CHIP * CHIPS_PER_FRAME;
    int count = window.length() - frame - LAG_DOUBT_SAMPLES;
    int lags = 2 * LAG_DOUBT_SAMPLES + 1;
    double noise = Math.pow(window.meanPower(), 2) * count * Window.SAMPLES_PER_CHIP;
    IqBuffer samples = window.samples();
    IqBuffer sum = new IqBuffer(1);
    for (int i = 0; i < lags && count > 0; i++) {
      int later = Window.MARGIN + frame - LAG_DOUBT_SAMPLES + i;
      window.kernels().correlate(samples, later, samples, Window.MARGIN, count, sum, 0);
      if (ComplexGain.at(sum, 0).power() > noise * Math.log(lags / ChipRateLine.FALSE_ALARM)) {
        return true;
      }
    }
    return false;
  }

  /** Empty unless the pilot stands out at some carrier, by more than any code and timing would. */
  private static Optional<CellClock> tuned(
      CpichScan.Candidate peak, long[] slots, double reachHz, Window window) {
    IqBuffer pilot = Cpich.primary(peak.code(), window.kernels()).chips(0);
    CarrierSearch.Peak carrier =
        new CpichSounder(pilot, window.kernels())
            .strongestCarrier(window, peak.clock(), slots, reachHz);
    double carriers = 1 + 4 * reachHz * CHIPS_PER_SLOT / CHIP_RATE_HZ;
    // What repeats in every frame does not average out.
    double threshold =
        FalseAlarm.threshold(
            Math.min(slots.length, SLOTS_PER_FRAME),
            CpichScan.FALSE_ALARM / CpichScan.TRIALS / carriers);
    return carrier.score() > threshold
        ? Optional.of(peak.clock().retuned(carrier.offsetHz()))
        : Optional.empty();
  }
}
