package utra.rx.content;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.core.air.AirInterface;
import utra.core.modes.AirInterfaces;
import utra.rx.channel.FalseAlarm;

/**
 * Measures a chip rate that is not known. The squared envelope of a pulse train has a line at it.
 * Pilots, midambles and sync codes repeat after a fixed number of chips, which tells the standard's
 * chip rates apart at any sample rate.
 */
final class ChipRateFinder {
  /** A roll-off of 0.22 gives 0.07, and three carriers side by side 0.03. */
  private static final double LEAST_LINE_SHARE = 0.015;

  /** A single carrier's chip rate lies between these shares of its plateau's width. */
  static final double LEAST_OF_WIDTH = 0.72;

  private static final double MOST_OF_WIDTH = 1.2;

  /** The edges of a plateau lie so many chip rates apart, give or take this share. */
  private static final double WIDTH_CHIP_RATES = 1.05;

  private static final double WIDTH_SIGMA = 0.04;

  /** The chip rate of one carrier among five lies above this share. */
  private static final double LEAST_OF_SEVERAL = 0.14;

  /** It only chooses between readings of a line that is already certain. */
  private static final double FRAME_FALSE_ALARM = 1e-3;

  /**
   * A midamble is a sixth of a burst in the shortest period. Chance gives a third of this where a
   * few short codes carry all the power.
   */
  private static final double LEAST_MIDAMBLE_SHARE = 0.06;

  /** A pilot at -20 dB. */
  private static final double LEAST_PILOT_SHARE = 0.01;

  /** Under this, what repeats may be sync codes alone, which match best some chips apart. */
  private static final double LEAST_SURE_SHARE = 0.03;

  private static final int CODE_CHIPS = 16;

  /** A line between two bins shows with about this share of its power. */
  private static final double SCALLOP = 0.7;

  /** A rate this near a nominal one is more likely that one than the other. */
  private static final double NEAR = 0.02;

  /** The periods with which the modes repeat, the shortest first. */
  private static final List<Period> PERIODS =
      AirInterfaces.all().stream()
          .map(Period::of)
          .distinct()
          .sorted(Comparator.comparingInt(Period::chips))
          .toList();

  private final Baseband signal;
  private final float[] lags;

  private record Period(double chipRateHz, int chips, int slotChips) {
    static Period of(AirInterface air) {
      return new Period(
          air.chipRateHz(),
          air.chipsPerFrame() / (air.hasSubFrames() ? 2 : 1),
          air.chipsPerFrame() / air.slotsPerFrame());
    }
  }

  private record Repeat(ChipRate rate, double merit) {}

  private record Line(double hz, double doubt, double merit) {
    boolean isNear(Period period, double share) {
      return Math.abs(hz / period.chipRateHz() - 1) < share + doubt;
    }
  }

  ChipRateFinder(Baseband signal, float[] lags) {
    this.signal = signal;
    this.lags = lags;
  }

  Optional<ChipRate> byLine() {
    float[] envelope = signal.envelopePowers();
    List<Line> lines = lines(envelope, LEAST_OF_WIDTH, MOST_OF_WIDTH);
    if (lines.isEmpty()) {
      lines = lines(envelope, LEAST_OF_SEVERAL, LEAST_OF_WIDTH);
    }
    // The sync codes, and a few codes of 16 chips, have lines at sixteenths of the chip rate too.
    Optional<Repeat> best =
        lines.stream()
            .flatMap(line -> PERIODS.stream().flatMap(one -> repeat(line, one).stream()).limit(1))
            .max(Comparator.comparingDouble(Repeat::merit));
    if (best.isPresent()) {
      return best.map(Repeat::rate);
    }
    double least = lines.isEmpty() ? 0 : lines.get(0).merit() / 2;
    return lines.stream()
        .filter(line -> line.merit() > least)
        .min(Comparator.comparing(line -> !isNominal(line)))
        .map(line -> new ChipRate(line.hz(), line.doubt(), likeliest(line).chipRateHz(), false));
  }

  /** At one sample a chip, or with a roll-off cut away, there is no line, or only a sync code's. */
  Optional<ChipRate> byFrame() {
    // The longest goes first: three of its slots are about as long as the shortest.
    for (int i = PERIODS.size() - 1; i >= 0; i--) {
      Period period = PERIODS.get(i);
      double lag = period.chips() * signal.rateHz() / signal.widthHz();
      Peak peak = Peak.between(lags, lag / MOST_OF_WIDTH, lag / LEAST_OF_WIDTH);
      // What repeats from slot to slot leaves open which lag is the frame's.
      double rival = Peak.between(lags, 0.3 * peak.index(), (1 - Peak.NEAR) * peak.index()).power();
      if (lag / MOST_OF_WIDTH < lags.length
          && peak.power() > peak.noise() * Math.log(lag / FalseAlarm.PER_WINDOW)
          && shareOf(peak) > LEAST_SURE_SHARE
          && peak.power() > 2 * rival) {
        return Optional.of(ofLag(peak, period));
      }
    }
    return Optional.empty();
  }

  /** Between two shares of the width; the likeliest first. */
  private List<Line> lines(float[] envelope, double least, double most) {
    double binHz = signal.rateHz() / envelope.length;
    double end = Math.min(most * signal.widthHz() / binHz, envelope.length);
    double threshold = Math.log(envelope.length / FalseAlarm.PER_WINDOW);
    List<Line> lines = new ArrayList<>();
    for (double from = least * signal.widthHz() / binHz; from < end; from *= 1 + Peak.NEAR) {
      Peak peak = Peak.between(envelope, Math.ceil(from), from * (1 + Peak.NEAR));
      if (peak.share() > LEAST_LINE_SHARE && peak.isHighestNearby()) {
        double noise = peak.noiseOfLines();
        if (peak.power() > threshold * noise) {
          double hz = peak.place() * binHz;
          lines.add(new Line(hz, doubt(peak, noise), peak.power() / noise * fitToWidth(hz)));
        }
      }
    }
    lines.sort(Comparator.comparingDouble(line -> -line.merit()));
    return lines;
  }

  /** A short code's lobes make a plateau look narrow more often than wide. */
  private double fitToWidth(double chipRateHz) {
    double sigmas = Math.log(signal.widthHz() / WIDTH_CHIP_RATES / chipRateHz) / WIDTH_SIGMA;
    return 1 / (1 + sigmas * sigmas / (sigmas > 0 ? 1 : 4));
  }

  /** How far off the bins lie that noise could have made the highest. Bursts make a line wide. */
  private static double doubt(Peak peak, double noise) {
    double least =
        Math.min(SCALLOP * peak.power(), peak.power() + noise * Math.log(FRAME_FALSE_ALARM));
    int reach = (int) (Peak.LOBE * peak.index());
    int furthest = 0;
    for (int i = peak.index() - reach; i <= peak.index() + reach; i++) {
      if (i < peak.powers().length && peak.powers()[i] > least) {
        furthest = Math.max(furthest, Math.abs(i - peak.index()));
      }
    }
    return (furthest + 0.5) / peak.index();
  }

  private Optional<Repeat> repeat(Line line, Period period) {
    double lag = period.chips() * signal.rateHz() / line.hz();
    double reach = 1 + lag * line.doubt();
    if (lag + reach >= lags.length) {
      return Optional.empty();
    }
    Peak peak = Peak.between(lags, Math.ceil(lag - reach), lag + reach);
    double share = shareOf(peak);
    ChipRate byLine = new ChipRate(line.hz(), line.doubt(), period.chipRateHz(), true);
    boolean shortest = period.equals(PERIODS.get(0));
    if (!(peak.power() > peak.noise() * Math.log(2 * reach / FRAME_FALSE_ALARM))
        || share < (shortest ? LEAST_MIDAMBLE_SHARE : LEAST_PILOT_SHARE)) {
      // The phases of a sync code may cancel what a midamble repeats. Its bursts still recur.
      return shortest && signal.bursts().recurAfter(lag)
          ? Optional.of(new Repeat(byLine, LEAST_MIDAMBLE_SHARE * line.merit()))
          : Optional.empty();
    }
    ChipRate byLag = ofLag(peak, period);
    boolean finer = byLag.doubt() < byLine.doubt();
    return Optional.of(new Repeat(finer ? byLag : byLine, share * line.merit()));
  }

  /** Of the part of the signal that the lag overlaps. */
  private double shareOf(Peak peak) {
    return peak.share() * lags.length / (lags.length - peak.index());
  }

  private ChipRate ofLag(Peak peak, Period period) {
    double hz = period.chips() * signal.rateHz() / peak.place();
    // Where short codes change from frame to frame, they may match best up to a code's length off.
    boolean sure = period.equals(PERIODS.get(0)) || !signal.bursts().present();
    double doubt = sure ? 0.5 / peak.place() : (double) CODE_CHIPS / period.chips();
    return new ChipRate(hz, doubt, period.chipRateHz(), true);
  }

  private static boolean isNominal(Line line) {
    return PERIODS.stream().anyMatch(period -> line.isNear(period, ChipRate.MOST_CLOCK_ERROR));
  }

  /**
   * For chips that did not repeat. Every long burst of the shortest period would have, while the
   * longest period may not fit into the signal twice.
   */
  private Period likeliest(Line line) {
    Period shortest = PERIODS.get(0);
    Period longest = PERIODS.get(PERIODS.size() - 1);
    double chipsASample = line.hz() / signal.rateHz();
    boolean brief = signal.bursts().longestSamples() * chipsASample < 0.85 * longest.slotChips();
    // A cell may change its midambles from frame to frame, but not from slot to slot.
    double slotLag = longest.slotChips() / chipsASample;
    boolean ruledOut =
        !signal.bursts().present()
            && Peak.between(lags, slotLag - 1, slotLag + 1).share() < LEAST_SURE_SHARE
            && signal.length() * chipsASample > longest.chips() + longest.slotChips();
    return !line.isNear(longest, NEAR) && (brief || (ruledOut && line.isNear(shortest, NEAR)))
        ? shortest
        : longest;
  }
}
