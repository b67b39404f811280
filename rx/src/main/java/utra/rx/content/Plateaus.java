package utra.rx.content;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import utra.rx.channel.FalseAlarm;
import utra.rx.front.InputSpectrum;

/**
 * Finds the plateaus of a spectrum, of any width. It works in decibels, so that a wide signal
 * counts for more than a loud narrow one, and against each plateau's own flanks, so that a radio's
 * filter does not matter.
 */
final class Plateaus {
  /** 1.5 dB. A radio's passband ripples by less. */
  private static final double LEAST_CONTRAST = 0.35;

  /** Skirts under this share of the mean level are no part of a signal's width. */
  private static final double DEEPEST = 0.02;

  /** An edge lies this far up from the flank to the plateau. */
  private static final double EDGE_HEIGHT = 0.35;

  private static final int LEAST_LINES = 5;
  private static final double WIDTH_STEP = 1.06;

  /** A plateau scores more than any that is so many steps wider or narrower. */
  private static final int RIVAL_STEPS = 3;

  private final double[] power;
  private final int size;
  private final double lineHz;
  private final double termsALine;

  /** Running sums of the logarithms, three times round, so that no stretch wraps. */
  private final double[] sums;

  private record Box(int first, int lines, double score) {}

  private Plateaus(double[] power, double lineHz, double termsALine) {
    this.power = power;
    this.lineHz = lineHz;
    this.termsALine = termsALine;
    size = power.length;
    double least = DEEPEST * Arrays.stream(power).sum() / size + Double.MIN_NORMAL;
    double[] logs = Arrays.stream(power).map(one -> Math.log(one + least)).toArray();
    sums = new double[3 * size + 1];
    for (int i = 0; i < 3 * size; i++) {
      sums[i + 1] = sums[i] + logs[i % size];
    }
  }

  /** Those of the mean spectrum, the clearest first. */
  static List<Plateau> steady(InputSpectrum spectrum) {
    Plateaus finder =
        of(spectrum, withoutSpurs(spectrum.lines(0, InputSpectrum.SLOTS)), 0, InputSpectrum.SLOTS);
    return finder.distinct(finder.boxes(LEAST_CONTRAST));
  }

  /** Those by which the clearest two slots of the frame stand over the rest: a rare burst's. */
  static List<Plateau> brief(InputSpectrum spectrum) {
    float[] whole = spectrum.lines(0, InputSpectrum.SLOTS);
    List<Plateau> best = List.of();
    double bestScore = 0;
    for (int slot = 0; slot < InputSpectrum.SLOTS; slot++) {
      float[] part = spectrum.lines(slot, 2);
      double[] ratio = new double[part.length];
      Arrays.setAll(ratio, line -> part[line] / (whole[line] + Double.MIN_NORMAL));
      Plateaus finder = of(spectrum, ratio, slot, 2);
      // Between bursts, the noise beside them stands over their own band.
      List<Box> boxes = finder.boxes(0).stream().filter(finder::isOverOne).toList();
      if (!boxes.isEmpty() && boxes.get(0).score() > bestScore) {
        bestScore = boxes.get(0).score();
        best = finder.distinct(boxes.subList(0, 1));
      }
    }
    return best;
  }

  private static Plateaus of(InputSpectrum spectrum, double[] power, int firstSlot, int slots) {
    double lineHz = spectrum.lineHz();
    return new Plateaus(power, lineHz, spectrum.termsAHz(firstSlot, slots) * lineHz);
  }

  /** A running median, which keeps edges where they are. */
  static double[] withoutSpurs(float[] lines) {
    double[] smooth = new double[lines.length];
    float[] near = new float[2 * LEAST_LINES - 1];
    for (int line = 0; line < lines.length; line++) {
      for (int i = 0; i < near.length; i++) {
        near[i] = lines[Math.floorMod(line + i - near.length / 2, lines.length)];
      }
      Arrays.sort(near);
      smooth[line] = near[near.length / 2];
    }
    return smooth;
  }

  private List<Box> boxes(double leastContrast) {
    // Each line has about ten independent widths, in each of the slots.
    double trials = 10.0 * size * InputSpectrum.SLOTS;
    double sigmas = Math.sqrt(2) * Erf.erfcInv(2 * FalseAlarm.PER_WINDOW / trials);
    List<Box> boxes = new ArrayList<>();
    for (int lines = LEAST_LINES; lines <= size - 4; lines = wider(lines)) {
      double chance = sigmas * Math.sqrt((1.0 / lines + 1.0 / flankLines(lines)) / termsALine);
      double least = Math.max(leastContrast, chance) * Math.sqrt(lines);
      for (int first = 0; first < size; first += Math.max(1, lines / 32)) {
        double score = score(first, lines);
        if (score > least && beatsRivals(first, lines, score) && hasEdges(first, lines, score)) {
          boxes.add(new Box(first, lines, score));
        }
      }
    }
    boxes.sort(Comparator.comparingDouble(box -> -box.score()));
    return boxes;
  }

  private boolean isOverOne(Box box) {
    return meanLog(box.first(), box.lines()) > box.score() / Math.sqrt(box.lines()) / 2;
  }

  private int wider(int lines) {
    // Near the whole band, it is the gap that changes by steps.
    return lines + (int) Math.ceil((WIDTH_STEP - 1) * Math.min(lines, 3 * (size - lines)));
  }

  /** Noise with a loud signal somewhere in it scores too, but does not rise at both ends. */
  private boolean hasEdges(int first, int lines, double score) {
    int flank = flankLines(lines);
    int strip = Math.max(2, lines / 6);
    double lower = meanLog(first, strip) - meanLog(first - flank, flank);
    double upper = meanLog(first + lines - strip, strip) - meanLog(first + lines, flank);
    return Math.min(lower, upper) > score / Math.sqrt(lines) / 4;
  }

  /** Of a gentle hump, only the widest box passes. */
  private boolean beatsRivals(int first, int lines, double score) {
    int step = RIVAL_STEPS * (wider(lines) - lines);
    int less = Math.min(step, lines / 2);
    int more = Math.min(step, size - 4 - lines);
    return score >= Math.max(score(first, lines - less), score(first + less, lines - less))
        && score >= Math.max(score(first, lines + more), score(first - more, lines + more));
  }

  private double score(int first, int lines) {
    int flank = flankLines(lines);
    double outside = Math.max(meanLog(first - flank, flank), meanLog(first + lines, flank));
    return Math.sqrt(lines) * (meanLog(first, lines) - outside);
  }

  private int flankLines(int lines) {
    return Math.min(Math.max(LEAST_LINES, lines / 4), (size - lines) / 2);
  }

  private double meanLog(int first, int lines) {
    int from = Math.floorMod(first, size);
    return (sums[from + lines] - sums[from]) / lines;
  }

  private List<Plateau> distinct(List<Box> boxes) {
    List<Box> kept = new ArrayList<>();
    List<Plateau> plateaus = new ArrayList<>();
    for (Box box : boxes) {
      if (kept.stream().noneMatch(other -> isMostOf(box, other))) {
        kept.add(box);
        Plateau plateau = betweenEdges(box);
        if (plateaus.stream().noneMatch(other -> other.isLike(plateau, size * lineHz))) {
          plateaus.add(plateau);
        }
      }
    }
    return plateaus;
  }

  private boolean isMostOf(Box box, Box other) {
    double apart =
        Math.IEEEremainder(box.first() - other.first() + (box.lines() - other.lines()) / 2.0, size);
    return Math.abs(apart) < box.lines() / 2.0
        && Math.max(box.lines(), other.lines()) < 1.15 * Math.min(box.lines(), other.lines());
  }

  private Plateau betweenEdges(Box box) {
    int flank = flankLines(box.lines());
    int last = box.first() + box.lines() - 1;
    double lower = edge(box.first(), 1, box.lines(), flank);
    double upper = edge(last, -1, box.lines(), flank);
    return new Plateau(
        Math.IEEEremainder((lower + upper) / 2, size) * lineHz,
        Math.max(LEAST_LINES, upper - lower) * lineHz);
  }

  /** Where a step fits best, near one end of a box. {@code inward} is 1 or -1. */
  private double edge(int end, int inward, int lines, int flank) {
    double outside = median(end - inward, -inward, flank);
    double level = outside + EDGE_HEIGHT * (median(end, inward, (lines + 2) / 3) - outside);
    int best = 0;
    double least = Double.MAX_VALUE;
    double sum = 0;
    for (int i = -flank / 2; i < lines / 3; i++) {
      if (sum < least) {
        least = sum;
        best = i;
      }
      // A loud line inside counts for no more than a quiet one outside.
      sum += Math.min(at(end + inward * i) - level, level - outside);
    }
    return end + inward * (best - 0.5);
  }

  private double median(int from, int direction, int lines) {
    double[] values = new double[lines];
    Arrays.setAll(values, i -> at(from + direction * i));
    Arrays.sort(values);
    return values[lines / 2];
  }

  private double at(int line) {
    return power[Math.floorMod(line, size)];
  }
}
