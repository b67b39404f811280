package utra.rx.check.watch;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import utra.dsp.Decibels;
import utra.rx.channel.FittedPath;
import utra.rx.front.InputClock;
import utra.rx.front.Window;

/** The power, delay and frequency of one described cell against the first, window by window. */
public final class CellRelation {
  private static final double POWER_TOLERANCE_DB = 1.5;
  private static final double DELAY_TOLERANCE_CHIPS = 0.5;
  private static final double FREQUENCY_TOLERANCE_HZ = 20;

  /** What the recorder's clock is known to. It scales the distance between two carriers. */
  private static final double CLOCK_DOUBT = 2e-6;

  private static final double SURE_DEVIATIONS = 5;

  /** A path within 6 dB of the strongest could be another cell's strongest. */
  private static final double RIVAL_PATH = 0.25;

  private final WatchedCell cell;
  private final WatchedCell first;
  private final InputClock input;
  private final SummaryStatistics delayChips = new SummaryStatistics();
  private final SummaryStatistics offsetHz = new SummaryStatistics();
  private final SummaryStatistics offsetDoubtHz = new SummaryStatistics();
  private long steadyWindows;
  private double worstPowerDb;
  private double wrongPowerFromSeconds;
  private double wrongPowerToSeconds;

  public CellRelation(WatchedCell cell, WatchedCell first, InputClock input) {
    this.cell = cell;
    this.first = first;
    this.input = input;
  }

  /** Takes the window that both cells were last watched in. */
  public void add(double fromSeconds, double toSeconds) {
    Optional<Standing> own = cell.standing();
    Optional<Standing> other = first.standing();
    if (own.isEmpty() || other.isEmpty()) {
      return;
    }
    delayChips.addValue(delayErrorChips((fromSeconds + toSeconds) / 2));
    if (!own.get().steady() || !other.get().steady()) {
      return;
    }
    double describedHz = cell.plan.placed().offsetHz() - first.plan.placed().offsetHz();
    CarrierTrim trim = own.get().trim();
    CarrierTrim firstTrim = other.get().trim();
    double apartHz = carrierHz(cell) + trim.offsetHz() - carrierHz(first) - firstTrim.offsetHz();
    double deviationHz = Math.hypot(trim.deviationHz(), firstTrim.deviationHz());
    steadyWindows++;
    if (Double.isFinite(deviationHz)) {
      offsetHz.addValue(apartHz * (1 + first.clock().clockError()) - describedHz);
      offsetDoubtHz.addValue(SURE_DEVIATIONS * deviationHz + CLOCK_DOUBT * Math.abs(describedHz));
    }
    double db = Decibels.ofPower(own.get().level() / other.get().level());
    double doubt = SURE_DEVIATIONS * Math.hypot(own.get().levelDoubt(), other.get().levelDoubt());
    if (Math.abs(db) > Math.max(POWER_TOLERANCE_DB, Decibels.ofPower(1 + doubt) + 1)) {
      wrongPowerFromSeconds = worstPowerDb == 0 ? fromSeconds : wrongPowerFromSeconds;
      wrongPowerToSeconds = toSeconds;
      worstPowerDb = Math.abs(db) > Math.abs(worstPowerDb) ? db : worstPowerDb;
    }
  }

  /**
   * A line for each thing that is wrong. Cells that fade do so each by itself, and then only a
   * delay beyond any echo's is.
   */
  public List<String> lines(boolean describedAsFading) {
    boolean fixed = !describedAsFading && 2 * steadyWindows > delayChips.getN();
    List<String> errors = new ArrayList<>();
    String against = " than described, against " + first.name();
    if (fixed && worstPowerDb != 0) {
      String when = Wording.between(input, wrongPowerFromSeconds, wrongPowerToSeconds);
      errors.add(Wording.stronger(worstPowerDb) + against + ", " + when);
    }
    double late = delayChips.getMean();
    double echoChips =
        fixed
            ? Math.max(rivalPathChips(cell), rivalPathChips(first))
            : (double) EchoFinder.REACH / Window.SAMPLES_PER_CHIP;
    if (Math.abs(late) > DELAY_TOLERANCE_CHIPS + echoChips) {
      errors.add(amount("%.1f chips %s", late, "later", "earlier") + against);
    }
    double high = offsetHz.getMean();
    if (fixed && Math.abs(high) > FREQUENCY_TOLERANCE_HZ + offsetDoubtHz.getMean()) {
      errors.add(amount("%.0f Hz %s in frequency", high, "higher", "lower") + against);
    }
    return errors.stream().map(error -> cell.name() + " is " + error).toList();
  }

  /** Within a frame, since a count may be known only as far as the cell's chips differ. */
  private double delayErrorChips(double seconds) {
    double position = seconds * Window.SAMPLES_PER_CHIP * cell.clock().chipRateHz();
    double late = first.clock().chipAt(position) - cell.clock().chipAt(position);
    double described = cell.plan.placed().delayChips() - first.plan.placed().delayChips();
    return Math.IEEEremainder(late - described, cell.frameChips);
  }

  private static double carrierHz(WatchedCell of) {
    return of.detection.cell().carrier().centreHz() + of.clock().offsetHz();
  }

  private static double rivalPathChips(WatchedCell of) {
    List<FittedPath> paths = of.detection.measurement().channel().paths();
    double most = paths.stream().mapToDouble(FittedPath::meanPower).max().orElseThrow();
    return paths.stream()
        .filter(path -> path.meanPower() >= RIVAL_PATH * most)
        .mapToDouble(path -> Math.abs(path.delayChips()))
        .max()
        .orElse(0);
  }

  private static String amount(String format, double value, String more, String less) {
    return String.format(Locale.ROOT, format, Math.abs(value), value > 0 ? more : less);
  }
}
