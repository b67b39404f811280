package utra.rx.content;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.rx.content.Finding.Kind;
import utra.rx.front.InputSpectrum;
import utra.rx.front.NarrowSignal;
import utra.rx.result.Interferer;

/** Examines one capture: for real samples, then each plateau of its spectrum, then the rest. */
final class Contents {
  private static final int MOST_PLATEAUS = 3;

  /** Twice a GSM channel. */
  private static final double WIDEST_NARROW_HZ = 400e3;

  /** A radio's own spike and flicker noise lie this near to 0 Hz. */
  private static final double CENTRE_HZ = 20e3;

  /** A steady tone is not taken for that spike beyond this. */
  private static final double LEAST_TONE_HZ = 500;

  /** Of the rate. A wider plateau has no centre to speak of. */
  private static final double WIDEST_ON_EDGE = 0.85;

  /** The pilots of an idle OFDM carrier beat, with lines up to this share of its width. */
  private static final double MOST_PILOT_BEAT = 0.85;

  /** The cyclic part of a midamble repeats up to 0.025 of a burst, and LTE's prefix 0.066. */
  private static final double MOST_MIDAMBLE_SHARE = 0.03;

  private final Stretch input;
  private final InputSpectrum spectrum;
  private final double rateHz;
  private final List<NarrowSignal> dominant;

  /** The same without the radio's own spike, the strongest first. */
  private final List<NarrowSignal> narrow;

  /**
   * A test's result on one plateau.
   *
   * @param weight of two on the same signal, the heavier fits it better
   */
  private record Reading(Plateau plateau, Finding finding, double weight) {
    static final double FINAL = Double.POSITIVE_INFINITY;
  }

  Contents(Stretch input, InputSpectrum spectrum) {
    this.input = input;
    this.spectrum = spectrum;
    rateHz = input.rateHz();
    dominant = spectrum.narrowSignals();
    narrow =
        dominant.stream()
            .filter(one -> !isRadiosOwn(one))
            .sorted(Comparator.comparingDouble(one -> -one.power()))
            .toList();
  }

  Finding examine() {
    Optional<Kind> real = RealSamples.find(input);
    if (real.isPresent()) {
      return Finding.of(real.get());
    }
    List<Plateau> plateaus = Plateaus.steady(spectrum).stream().filter(this::isSignal).toList();
    if (!plateaus.isEmpty() && liesOnEdge(plateaus.get(0))) {
      return Finding.of(Kind.REAL_PAIRS);
    }
    List<Reading> readings = new ArrayList<>();
    for (Plateau plateau : candidates(plateaus)) {
      if (readings.stream().allMatch(one -> one.weight() == 0 || mayImprove(one, plateau))) {
        readings.add(read(plateau, readings));
      }
    }
    return readings.stream()
        .filter(one -> one.weight() > 0)
        .max(Comparator.comparingDouble(Reading::weight))
        .map(one -> one.finding().kind() == Kind.OFDM ? whole(one) : one.finding())
        .orElseGet(() -> withoutMarks(plateaus, readings));
  }

  private Finding whole(Reading ofdm) {
    double spacingHz = ofdm.finding().spacingHz();
    Plateau all = OfdmExtent.of(ofdm.plateau(), input, spectrum, spacingHz);
    return new Finding(
        Kind.OFDM, List.of(all.centreHz()), all.widthHz(), false, Optional.empty(), spacingHz);
  }

  /** A real signal at a quarter of its rate lands there when its samples are taken in pairs. */
  private boolean liesOnEdge(Plateau plateau) {
    return !isNarrow(plateau)
        && plateau.widthHz() < WIDEST_ON_EDGE * rateHz
        && plateau.isCentredOn(rateHz / 2, rateHz)
        && density(0, rateHz / 10) < density(rateHz / 2, plateau.widthHz()) / 2;
  }

  /** Signals near the band's two ends are not one, if there is a gap at the edge. */
  private boolean bridgesEdge(Plateau plateau) {
    double widthHz = plateau.widthHz();
    double edgeHz = Math.max(widthHz / 50, 3 * spectrum.lineHz());
    return Math.abs(plateau.centreHz()) + 0.45 * widthHz > rateHz / 2
        && density(rateHz / 2, edgeHz) < 0.6 * density(plateau.centreHz(), widthHz);
  }

  private double density(double centreHz, double widthHz) {
    return spectrum.power(centreHz, widthHz) / widthHz;
  }

  /** The widest first, since the lobes of a short code look like signals of their own. */
  private List<Plateau> candidates(List<Plateau> steady) {
    List<Plateau> plateaus = new ArrayList<>(steady.stream().limit(MOST_PLATEAUS).toList());
    if (plateaus.stream().allMatch(one -> isNarrow(one) || one.mayBePassband(rateHz))) {
      Plateaus.brief(spectrum).stream()
          .filter(one -> isSignal(one) && steady.stream().noneMatch(old -> old.isLike(one, rateHz)))
          .forEach(plateaus::add);
    }
    // A signal at one sample a chip is as flat as noise.
    if (plateaus.isEmpty() && dominant.isEmpty()) {
      plateaus.add(new Plateau(0, rateHz));
    }
    plateaus.sort(Comparator.comparingDouble(one -> -one.widthHz()));
    return plateaus;
  }

  private boolean mayImprove(Reading wider, Plateau plateau) {
    return wider.weight() < Reading.FINAL && wider.plateau().holds(plateau.centreHz(), rateHz);
  }

  private Reading read(Plateau plateau, List<Reading> wider) {
    Baseband signal = new Baseband(input, plateau);
    float[] lags = signal.lagPowers();
    Optional<CyclicPrefix> prefix = CyclicPrefix.find(signal, lags);
    boolean inBursts = signal.bursts().present();
    // Short codes and sync codes repeat within a burst much as a prefix does.
    boolean surelyOfdm =
        !inBursts && prefix.filter(one -> one.share() > MOST_MIDAMBLE_SHARE).isPresent();
    ChipRateFinder finder = new ChipRateFinder(signal, lags);
    Optional<ChipRate> line =
        finder
            .byLine()
            .filter(rate -> prefix.isEmpty() || rate.hz() > MOST_PILOT_BEAT * plateau.widthHz());
    // The pilots of OFDM repeat with a frame too.
    boolean inOfdm =
        prefix.isPresent() || wider.stream().anyMatch(one -> one.finding().kind() == Kind.OFDM);
    Optional<ChipRate> chips =
        line.filter(ChipRate::framed)
            .or(() -> inOfdm ? Optional.empty() : finder.byFrame())
            .or(() -> line.filter(rate -> !surelyOfdm && isWorthNaming(rate, plateau)));

    if (chips.isPresent()) {
      ChipRate rate = chips.get();
      Kind kind = rate.isOffByOver(ChipRate.MOST_CLOCK_ERROR) ? Kind.WRONG_RATE : Kind.CHIPS;
      List<Double> place = List.of(Math.IEEEremainder(signal.centreHz(rate.hz()), rateHz));

      return new Reading(
          plateau,
          new Finding(kind, place, rate.hz(), inBursts, chips, 0),
          fills(rate, plateau) ? Reading.FINAL : Double.MIN_NORMAL);
    }
    // Noise beside a carrier lowers the share by more than it adds to the width.
    return new Reading(
        plateau,
        new Finding(
            prefix.isPresent() ? Kind.OFDM : Kind.OTHER,
            List.of(plateau.centreHz()),
            plateau.widthHz(),
            inBursts,
            Optional.empty(),
            prefix.map(CyclicPrefix::spacingHz).orElse(0.0)),
        prefix.map(one -> one.share() * one.share() * plateau.widthHz()).orElse(0.0));
  }

  /** GSM has a line at its symbol rate too, and its carriers may beat with each other. */
  private boolean isWorthNaming(ChipRate rate, Plateau plateau) {
    return !rate.isOffByOver(ChipRate.MOST_CLOCK_ERROR)
        || (rate.hz() > WIDEST_NARROW_HZ && (fills(rate, plateau) || carriersIn(plateau) == 0));
  }

  private static boolean fills(ChipRate rate, Plateau plateau) {
    return rate.hz() > ChipRateFinder.LEAST_OF_WIDTH * plateau.widthHz();
  }

  /** With neither chips nor a cyclic prefix, only the spectrum is left to go by. */
  private Finding withoutMarks(List<Plateau> steady, List<Reading> readings) {
    List<Plateau> carriers = carriers(steady, readings);
    Optional<Finding> wide =
        readings.stream()
            .filter(one -> !isNarrow(one.plateau()) && !one.plateau().mayBePassband(rateHz))
            .filter(
                one ->
                    carriers.stream()
                            .filter(in -> one.plateau().holds(in.centreHz(), rateHz))
                            .count()
                        < 2)
            .map(Reading::finding)
            .findFirst();
    if (wide.isPresent()) {
      return wide.get();
    }
    if (!carriers.isEmpty()) {
      List<Double> placesHz = carriers.stream().map(Plateau::centreHz).toList();
      return Finding.of(Kind.NARROW, placesHz, carriers.get(0).widthHz());
    }
    if (!narrow.isEmpty()) {
      List<Double> placesHz = narrow.stream().map(NarrowSignal::frequencyOffsetHz).toList();
      return Finding.of(Kind.TONE, placesHz, 0);
    }
    if (readings.isEmpty()) {
      return Finding.of(Kind.NOISE, List.of(), rateHz);
    }
    // Noise does not come in bursts.
    Reading widest = readings.get(0);
    if (widest.finding().inBursts()) {
      return widest.finding();
    }
    double widthHz = widest.plateau().widthHz();
    return Finding.of(widthHz < rateHz ? Kind.FILTERED_NOISE : Kind.NOISE, List.of(), widthHz);
  }

  /** Those that dominate the spectrum, and then the fainter ones. */
  private List<Plateau> carriers(List<Plateau> steady, List<Reading> readings) {
    List<Plateau> carriers = new ArrayList<>();
    narrow.stream()
        .filter(one -> one.kind() != Interferer.Kind.TONE && one.widthHz() < WIDEST_NARROW_HZ)
        .forEach(one -> carriers.add(new Plateau(one.frequencyOffsetHz(), one.widthHz())));
    List<Plateau> all = new ArrayList<>(steady);
    readings.forEach(one -> all.add(one.plateau()));
    for (Plateau one : all) {
      if (isNarrow(one)
          && carriers.stream()
              .noneMatch(
                  old -> old.holds(one.centreHz(), rateHz) || one.holds(old.centreHz(), rateHz))) {
        carriers.add(one);
      }
    }
    return carriers;
  }

  private long carriersIn(Plateau plateau) {
    return narrow.stream()
        .filter(one -> one.kind() == Interferer.Kind.GSM)
        .filter(one -> plateau.holds(one.frequencyOffsetHz(), rateHz))
        .count();
  }

  private boolean isNarrow(Plateau plateau) {
    return plateau.widthHz() < WIDEST_NARROW_HZ;
  }

  /** Not the skirt of a tone, nor of a radio's spike at 0 Hz. */
  private boolean isSignal(Plateau plateau) {
    return isNarrow(plateau)
        ? dominant.stream()
            .filter(one -> one.kind() == Interferer.Kind.TONE || isRadiosOwn(one))
            .noneMatch(one -> plateau.holds(one.frequencyOffsetHz(), rateHz))
        : !bridgesEdge(plateau);
  }

  private static boolean isRadiosOwn(NarrowSignal signal) {
    double hz = Math.abs(signal.frequencyOffsetHz());
    return switch (signal.kind()) {
      case TONE -> hz < LEAST_TONE_HZ;
      case NARROWBAND -> hz < CENTRE_HZ;
      case GSM -> false;
    };
  }
}
