package utra.rx.track;

import java.util.ArrayList;
import java.util.List;
import utra.dsp.kernel.IqBuffer;
import utra.rx.cell.Signature;
import utra.rx.cell.Signature.Mark;
import utra.rx.cell.Signature.Part;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.front.TimeBase;
import utra.rx.front.Window;

/** Correlates a window with a cell's signature, on any clock. */
final class MarkSounder {
  /** Every beacon burst is sounded, and of a steady pilot one slot in seven. */
  private static final double SPACING_SECONDS = 0.0045;

  /** A strong pilot is sounded only for as long as gives this score. */
  private static final double AMPLE_SCORE = 120;

  private static final int LEAST_CHIPS = 512;

  final Window window;
  final Signature signature;
  private final TimeBase timeBase;
  private final int mostChips;
  private final ChipSampler sampler = new ChipSampler();
  private final IqBuffer sum = new IqBuffer(1);

  /** A mark in the period that starts at a chip. */
  record Placed(long periodChip, Mark mark) {
    long startChip() {
      return periodChip + mark.startChip();
    }
  }

  MarkSounder(Window window, Signature signature, TimeBase timeBase, double ecIo) {
    this.window = window;
    this.signature = signature;
    this.timeBase = timeBase;
    mostChips = (int) Math.max(LEAST_CHIPS, AMPLE_SCORE / ecIo);
  }

  /** The first and the last mark of a stretch, and enough between them. */
  List<Sounding> sound(ClockSpan stretch) {
    List<Placed> marks =
        marksAround(stretch).stream()
            .filter(one -> isWhole(stretch, one.startChip(), one.periodChip + one.mark.endChip()))
            .toList();
    double spacingChips = SPACING_SECONDS * stretch.clock().chipRateHz();
    List<Sounding> soundings = new ArrayList<>();
    double next = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < marks.size(); i++) {
      if ((double) marks.get(i).startChip() >= next || i == marks.size() - 1) {
        soundings.add(sound(marks.get(i), stretch.clock()));
        next = (double) marks.get(i).startChip() + spacingChips;
      }
    }
    return soundings;
  }

  /** Those of every period that reaches into the stretch. */
  List<Placed> marksAround(ClockSpan stretch) {
    int period = signature.periodChips();
    double endChip = stretch.clock().chipAt(stretch.to());
    List<Placed> marks = new ArrayList<>();
    long chip = (long) Math.floor(stretch.clock().chipAt(stretch.from()) / period) * period;
    for (; (double) chip < endChip; chip += period) {
      for (Mark mark : signature.marks()) {
        marks.add(new Placed(chip, mark));
      }
    }
    return marks;
  }

  /** Whether the stretch has these chips, and no known gap cuts them. */
  boolean isWhole(ClockSpan stretch, long firstChip, long endChip) {
    CellClock clock = stretch.clock();
    return stretch.holds((double) firstChip, (double) endChip)
        && timeBase.missingSeconds(
                clock.secondsOf((double) firstChip), clock.secondsOf((double) endChip))
            < 1 / clock.chipRateHz();
  }

  /** What known gaps take between two positions. */
  double missingSeconds(double from, double to) {
    double rateHz = window.carrier().sampleRateHz();
    return timeBase.missingSeconds(from / rateHz, to / rateHz);
  }

  IqBuffer chips(CellClock clock, double firstChip, int count) {
    return sampler.sampleForStep(window, clock, firstChip, count);
  }

  /** The share of the power of some chips that is like as many others. */
  double likeness(IqBuffer chips, IqBuffer others, int from) {
    int count = chips.length();
    double powers = energy(chips, 0, count) * energy(others, from, count);
    window.kernels().correlate(chips, 0, others, from, count, sum, 0);
    return powers > 0
        ? ((double) sum.re[0] * sum.re[0] + (double) sum.im[0] * sum.im[0]) / powers
        : 0;
  }

  double energy(IqBuffer chips, int from, int count) {
    return chips.energy(from, count, window.kernels());
  }

  private Sounding sound(Placed placed, CellClock clock) {
    List<Sounding.Taps> parts = new ArrayList<>();
    long endChip = placed.startChip();
    for (Part part : placed.mark.parts()) {
      int length = Math.min(part.length(), mostChips);
      parts.add(correlate(part, length, clock, placed.periodChip + part.startChip()));
      endChip = Math.max(endChip, placed.periodChip + part.startChip() + length);
    }
    double start = clock.positionOf((double) placed.startChip());
    return Sounding.of(placed.startChip(), start, clock.positionOf((double) endChip), parts);
  }

  private Sounding.Taps correlate(Part part, int length, CellClock clock, long chip) {
    IqBuffer taps = new IqBuffer(Sounding.TAPS);
    double power = 0;
    for (int half = 0; half < 2; half++) {
      double first = (double) chip + (half - Sounding.MIDDLE_TAP) / 2.0;
      IqBuffer chips = chips(clock, first, length + Sounding.MIDDLE_TAP);
      power += sampler.meanPower(chips, chips.length()) / 2;
      for (int tap = half; tap < Sounding.TAPS; tap += 2) {
        window.kernels().correlate(chips, tap / 2, part.chips(), part.from(), length, taps, tap);
      }
    }
    double chance = Math.sqrt(power * energy(part.chips(), part.from(), length));
    for (int tap = 0; tap < Sounding.TAPS; tap++) {
      taps.re[tap] = chance > 0 ? (float) (taps.re[tap] / chance) : 0;
      taps.im[tap] = chance > 0 ? (float) (taps.im[tap] / chance) : 0;
    }
    return new Sounding.Taps(taps, length, power);
  }
}
