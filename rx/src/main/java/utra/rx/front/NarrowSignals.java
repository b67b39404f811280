package utra.rx.front;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import utra.dsp.kernel.Buffers;

/**
 * Finds the narrow signals that dominate a band of a spectrum.
 *
 * <p>Noise sets no limit here: a signal needs 8 times the level over several lines, and a quarter
 * of the band's power. A TDD cell does. With one code of 16 chips its spectrum has lobes as wide as
 * GSM, or 16 lines if its data is constant. But those are many and alike, and its midamble is flat.
 * So signals are taken strongest first, and count only as far as the last one dominates all that is
 * left.
 */
final class NarrowSignals {
  /** At least this share of the band must be free, and gives its level. */
  private static final double FREE_SHARE = 0.25;

  /** A signal ends where it falls to this multiple of the level. Few lobes of a code reach it. */
  private static final double EDGE_LEVELS = 8;

  /** Or 40 dB under the densest one, since a burst's splatter never ends. */
  private static final double DEEPEST_EDGE = 1e-4;

  /** What lies 30 dB under the densest one may be its side lobe. */
  private static final double FAINTEST = 1e-3;

  /** Densities are means over this width, so that a tone and a GSM carrier count alike. */
  private static final double DENSITY_HZ = 200e3;

  /** Over the mean density of what is left. At 3.84 Mcps that takes twice its power. */
  private static final double DOMINANT_DENSITY = 40;

  /** A tone of this share of what is left costs 1 dB. It counts if it is no part of a comb. */
  private static final double LEAST_TONE_SHARE = 0.25;

  /** Nor may it be wider. The lines of constant data are, since they stop with each data field. */
  private static final double STEADY_HZ = 3e3;

  private static final int MOST_FAINT_TONES = 5;
  private static final double OVER_THE_NEXT = 10;

  /** 20 dB down, four GSM carriers side by side are narrower, and a 1.28 Mcps carrier is wider. */
  private static final double WIDEST_HZ = 1.25e6;

  private static final double WIDTH_DEPTH = 1e-2;
  private static final double SMOOTHING_HZ = 60e3;

  /** Between two GSM carriers 200 kHz apart, the spectrum falls by 4 dB. */
  private static final double VALLEY = 2;

  /** From the band's centre, in band widths: a little beyond a carrier's roll-off. */
  private static final double REACH = 0.7;

  private final double lineHz;
  private final double toneVariance;

  /** From the lowest frequency up. */
  private final double[] power;

  private final double[] sums;

  /** Lines {@code from} up to {@code to}. */
  private record Run(int from, int to) {
    int lines() {
      return Math.max(0, to - from);
    }

    Run within(Run other) {
      return new Run(Math.max(from, other.from), Math.min(to, other.to));
    }
  }

  private record Suspect(Run run, double density, NarrowSignal signal) {}

  /**
   * @param lines from 0 Hz up, as a transform gives them
   * @param toneVariance how the transform's window spreads a tone, in lines squared
   */
  NarrowSignals(float[] lines, double lineHz, double toneVariance) {
    this.lineHz = lineHz;
    this.toneVariance = toneVariance;
    power = Buffers.STEP.doubles(lines.length);
    sums = Buffers.STEP.doubles(lines.length + 1);
    for (int i = 0; i < lines.length; i++) {
      power[i] = lines[(i + lines.length / 2) % lines.length];
      sums[i + 1] = sums[i] + power[i];
    }
  }

  /** Those in and just beside a band about 0 Hz, by rising frequency. */
  List<NarrowSignal> dominating(double bandHz) {
    return dominating(bandHz, WIDEST_HZ);
  }

  /** The same, with none as wide as {@code widestHz}. */
  List<NarrowSignal> dominating(double bandHz, double widestHz) {
    Run band = around(power.length / 2, bandHz);
    double level = level(band);
    double densest = density(around(power.length / 2, 2 * REACH * bandHz));
    List<Suspect> suspects = new ArrayList<>();
    for (Run run : runsAbove(Math.max(EDGE_LEVELS * level, DEEPEST_EDGE * densest))) {
      Suspect one = new Suspect(run, density(run), describe(run));
      if (one.density > FAINTEST * densest
          && Math.abs(one.signal.frequencyOffsetHz()) < REACH * bandHz
          && widthHz(run, level) < Math.min(WIDEST_HZ, widestHz)) {
        suspects.add(one);
      }
    }
    if (suspects.isEmpty()) {
      return List.of();
    }
    suspects.sort(Comparator.comparingDouble(one -> -one.density));
    List<NarrowSignal> signals = new ArrayList<>();
    double faintest = Math.max(DOMINANT_DENSITY * level, FAINTEST * densest);
    for (Suspect one : suspects.subList(0, dominant(suspects, band))) {
      split(one.run, faintest, signals);
    }
    signals.sort(Comparator.comparingDouble(NarrowSignal::frequencyOffsetHz));
    return signals;
  }

  /** The mean of the lines under the edge level, grown from the lowest until no more join them. */
  private double level(Run band) {
    double[] sorted = Arrays.copyOfRange(power, band.from, band.to);
    Arrays.sort(sorted);
    double sum = 0;
    int count = 0;
    while (count < sorted.length
        && (count <= FREE_SHARE * sorted.length || sorted[count] < EDGE_LEVELS * sum / count)) {
      sum += sorted[count++];
    }
    return sum / count;
  }

  private List<Run> runsAbove(double edge) {
    List<Run> runs = new ArrayList<>();
    int from = 0;
    for (int line = 0; line <= power.length; line++) {
      if (line == power.length || !(power[line] > edge)) {
        if (line > from) {
          runs.add(new Run(from, line));
        }
        from = line + 1;
      }
    }
    return runs;
  }

  /** How many of the first suspects dominate the rest of the band. */
  private int dominant(List<Suspect> suspects, Run band) {
    double left = sum(band);
    int linesLeft = band.lines();
    int count = 0;
    boolean steady = true;
    for (int i = 0; i < suspects.size(); i++) {
      Suspect one = suspects.get(i);
      left -= sum(one.run.within(band));
      linesLeft -= one.run.within(band).lines();
      if (linesLeft < FREE_SHARE * band.lines()) {
        break;
      }
      steady = (steady || count == i) && one.signal.widthHz() < Math.max(STEADY_HZ, lineHz / 2);
      boolean loneTone =
          i < MOST_FAINT_TONES
              && steady
              && one.signal.power() > LEAST_TONE_SHARE * band.lines() * left / linesLeft
              && (i + 1 == suspects.size()
                  || one.density > OVER_THE_NEXT * suspects.get(i + 1).density);
      if (loneTone || one.density > DOMINANT_DENSITY * left / linesLeft) {
        count = i + 1;
      }
    }
    return count;
  }

  private double widthHz(Run run, double level) {
    int peak = run.from;
    for (int line = run.from; line < run.to; line++) {
      peak = smoothed(line) > smoothed(peak) ? line : peak;
    }
    double edge = Math.max(WIDTH_DEPTH * smoothed(peak), 2 * level);
    int from = peak;
    int to = peak;
    while (from > 0 && smoothed(from) > edge) {
      from--;
    }
    while (to < power.length - 1 && smoothed(to) > edge) {
      to++;
    }
    return (to - from) * lineHz;
  }

  /** Cuts a run at its deepest valley between two peaks above {@code faintest}, and so on. */
  private void split(Run run, double faintest, List<NarrowSignal> signals) {
    double[] highestAfter = new double[run.lines() + 1];
    for (int i = run.lines() - 1; i >= 0; i--) {
      highestAfter[i] = Math.max(highestAfter[i + 1], smoothed(run.from + i, run));
    }
    double highestBefore = 0;
    double deepest = VALLEY;
    int cut = run.from;
    for (int i = 0; i < run.lines(); i++) {
      double here = smoothed(run.from + i, run);
      double rim = Math.min(highestBefore, highestAfter[i]);
      if (rim > faintest && rim > deepest * here) {
        deepest = rim / here;
        cut = run.from + i;
      }
      highestBefore = Math.max(highestBefore, here);
    }
    if (cut == run.from) {
      signals.add(describe(run));
    } else {
      split(new Run(run.from, cut), faintest, signals);
      split(new Run(cut, run.to), faintest, signals);
    }
  }

  private NarrowSignal describe(Run run) {
    double total = 0;
    double moment = 0;
    double squares = 0;
    for (int i = 0; i < run.lines(); i++) {
      total += power[run.from + i];
      moment += power[run.from + i] * i;
      squares += power[run.from + i] * i * i;
    }
    double centre = moment / total;
    double variance = Math.max(0, squares / total - centre * centre - toneVariance);
    return new NarrowSignal(
        hzOf(run.from + centre),
        Math.sqrt(12 * variance) * lineHz,
        total,
        hzOf(run.from - 0.5),
        hzOf(run.to - 0.5));
  }

  /** The highest mean that the run's own lines give. */
  private double density(Run run) {
    int lines = (int) Math.ceil(DENSITY_HZ / lineHz);
    double most = 0;
    for (int from = run.from; from == run.from || from + lines <= run.to; from++) {
      most = Math.max(most, sums[Math.min(from + lines, run.to)] - sums[from]);
    }
    return most / lines;
  }

  private double smoothed(int line) {
    return smoothed(line, new Run(0, power.length));
  }

  /** Only the lines of {@code own} count. */
  private double smoothed(int line, Run own) {
    Run near = around(line, SMOOTHING_HZ);
    return sum(near.within(own)) / near.lines();
  }

  private Run around(int line, double widthHz) {
    int half = (int) (widthHz / 2 / lineHz);
    return new Run(Math.max(0, line - half), Math.min(power.length, line + half + 1));
  }

  private double sum(Run run) {
    return run.lines() > 0 ? sums[run.to] - sums[run.from] : 0;
  }

  private double hzOf(double line) {
    return (line - power.length / 2.0) * lineHz;
  }
}
