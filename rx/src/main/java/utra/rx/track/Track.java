package utra.rx.track;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import utra.rx.cell.BchLog;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.FittedPath;
import utra.rx.front.Excision;
import utra.rx.front.Window;
import utra.rx.report.CellReport;
import utra.rx.result.FoundCell;

/** One cell, for as long as it keeps its timing. Times are those of the middle of a dwell. */
final class Track {
  /** Under the 2 dB that a loaded cell loses when other midambles stand for half of its beacons. */
  private static final double MOST_POWER_STEP = 1.5;

  private static final double LEAST_ECHO_SHARE = 0.02;

  private final PathHistory timeline;
  private Detection last;
  private double seenSeconds;
  private double widestSpreadChips;

  Track(Detection first, double seconds, Optional<PathHistory> lender) {
    last = first;
    widestSpreadChips = spreadChips(first);
    seenSeconds = seconds;
    timeline = new PathHistory(first.measurement().clock(), seconds, lender);
  }

  HeldCell cell() {
    return last.cell();
  }

  Detection last() {
    return last;
  }

  PathHistory timeline() {
    return timeline;
  }

  double seenSeconds() {
    return seenSeconds;
  }

  /** A cell of unsure parity is acquired afresh, which gives its SCH another chance. */
  boolean isSure() {
    return cell().identity().alternative().isEmpty() || cell().lacksSync();
  }

  boolean mayBe(Detection seen) {
    CellIdentity own = cell().identity();
    CellIdentity other = seen.cell().identity();
    return last.isSameCell(seen)
        || (own.mode() == other.mode()
            && (own.alternative().equals(OptionalInt.of(other.cell()))
                || other.alternative().equals(OptionalInt.of(own.cell()))));
  }

  /**
   * Whether a new detection of this cell hints that samples were lost. A lock to the wrong slot
   * shows as a step in power, or else at the next {@code audit}; a good BCH block rules it out.
   */
  boolean doubts(Detection seen, double seconds, Window window, boolean audit) {
    double step = power(seen) / power(last);
    return !timeline.fits(seen.measurement(), seconds)
        || ((audit || Math.max(step, 1 / step) > MOST_POWER_STEP) && !givesBch(window));
  }

  /** False, with nothing changed, if the timing has jumped. */
  boolean follow(Detection seen, double seconds) {
    if (!timeline.fits(seen.measurement(), seconds)) {
      return false;
    }
    timeline.extend(seen.measurement(), seconds);
    last = seen;
    widestSpreadChips = Math.max(widestSpreadChips, spreadChips(seen));
    seenSeconds = seconds;
    return true;
  }

  /** Between two dwells, any of the cell's paths may have become the strongest. */
  DropWatch.Subject subject(double seconds) {
    return new DropWatch.Subject(
        last,
        Optional.of(timeline.latest()),
        timeline.doubtChips(seconds, isSteady(last)) + widestSpreadChips);
  }

  FoundCell report() {
    return CellReport.of(last, timeline.fromStart(), timeline.clockError());
  }

  private boolean givesBch(Window window) {
    List<BchLog.Block> good = new ArrayList<>();
    if (cell().bch().firstFrameSfn().isPresent()) {
      cell().lock(Excision.cleansed(window), window).ifPresent(here -> here.readBch(good::add));
    }
    return !good.isEmpty();
  }

  /** Whether its power stayed within 3 dB through four frames. */
  private static boolean isSteady(Detection seen) {
    ChannelFit fit = seen.measurement().channel();
    List<Long> chips = fit.chips();
    DoubleSummaryStatistics powers =
        IntStream.range(0, chips.size()).mapToDouble(fit::power).summaryStatistics();
    return chips.get(chips.size() - 1) - chips.get(0) > 0.029 * fit.clock().chipRateHz()
        && powers.getMax() < 2 * powers.getMin();
  }

  private static double spreadChips(Detection seen) {
    double least = LEAST_ECHO_SHARE * power(seen);
    DoubleSummaryStatistics delays =
        seen.measurement().channel().paths().stream()
            .filter(path -> path.meanPower() > least)
            .mapToDouble(FittedPath::delayChips)
            .summaryStatistics();
    return Math.max(0, delays.getMax() - delays.getMin());
  }

  private static double power(Detection seen) {
    return seen.measurement().channel().paths().stream().mapToDouble(FittedPath::meanPower).sum();
  }
}
