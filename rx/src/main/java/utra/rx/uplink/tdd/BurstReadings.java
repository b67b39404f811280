package utra.rx.uplink.tdd;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ComplexGain;
import utra.rx.measure.modulation.ChipFit;
import utra.rx.uplink.tdd.BurstLocator.Placed;

/** Reads a burst at each start and in each constellation that it may have, and keeps the best. */
record BurstReadings(MidambleCode code, List<PskShape> shapes, int mostMidambles, BurstSums sums) {
  /** Decisions pull the carrier in from the midamble's estimate, which is poor at the ends. */
  private static final int MOST_ROUNDS = 6;

  /** Carriers are tried that rotate the burst's ends so far apart, which 8PSK bears. */
  private static final double STEP_RADIANS = 0.3;

  /** And so far from the midamble's estimate, which a wrong start makes worse than its bound. */
  private static final double DEVIATIONS = 7;

  private static final int MOST_STEPS = 8;

  /** Carriers that rotate the burst's ends by less against each other choose the same start. */
  private static final double SAME_RADIANS = 0.1;

  /** What a burst is taken to be, with the clock and the chips that fit it. */
  record Reading(CellClock clock, IqBuffer chips, RebuiltBurst burst) {
    Placed place() {
      return new Placed(clock, burst.geometry(), chips);
    }
  }

  /** Starts that lie a chip apart differ in a few chips only, so all are read at one carrier. */
  Reading likeliest(List<Placed> places) {
    Placed first = places.get(0);
    CellClock rough = byMidambles(first);
    Placed likeliest = placed(places, rough.offsetHz()).place();
    // The first start may be wrong, and then its carrier is off by more than its noise explains.
    Reading reading = settled(retuned(tuned(likeliest, byMidambles(likeliest).offsetHz())));
    double movedCycles = (reading.clock.offsetHz() - rough.offsetHz()) / rough.chipRateHz();
    boolean moved = Math.PI * Math.abs(movedCycles) * first.chips().length() > SAME_RADIANS;
    return places.size() == 1 || !moved || reading.burst.choice().crowded()
        ? reading
        : settled(placed(places, reading.clock.offsetHz()));
  }

  private CellClock byMidambles(Placed place) {
    return sums.derotatedOnto(
            midambles(place.chips()), place.chips(), code.geometry().midambleStart())
        .retune(place.clock());
  }

  private IqBuffer midambles(IqBuffer burst) {
    return MidambleMix.of(burst, code, mostMidambles, sums).chips(2, sums);
  }

  private Reading placed(List<Placed> places, double carrierHz) {
    return best(places.stream().map(place -> tuned(place, carrierHz)).toList());
  }

  /** Decisions hold a carrier that is far off where it is, so those in doubt are tried in steps. */
  private Reading retuned(Reading rough) {
    MidambleMix midambles = rough.burst.midambles();
    double length = code.geometry().midambleChips();
    // The Cramer-Rao bound on a tone's frequency.
    double deviation = Math.sqrt(6 * midambles.noise() / midambles.power() / Math.pow(length, 3));
    double radiansPerChip = STEP_RADIANS / (rough.chips.length() / 2.0);
    int steps = (int) Math.min(MOST_STEPS, Math.rint(DEVIATIONS * deviation / radiansPerChip));
    double stepHz = radiansPerChip * rough.clock.chipRateHz() / (2 * Math.PI);
    Placed place = rough.place();
    return best(
        IntStream.rangeClosed(-steps, steps)
            .mapToObj(
                step -> step == 0 ? rough : tuned(place, rough.clock.offsetHz() + step * stepHz))
            .toList());
  }

  private Reading tuned(Placed place, double carrierHz) {
    double byHz = carrierHz - place.clock().offsetHz();
    double radiansPerChip = 2 * Math.PI * byHz / place.clock().chipRateHz();
    IqBuffer tuned = sums.corrected(place.chips(), new ChipFit.Channel(1, 0, radiansPerChip), 0);
    double radians =
        sums.correlation(tuned, code.geometry().midambleStart(), midambles(tuned)).radians();
    IqBuffer chips = new IqBuffer(tuned.length());
    sums.add(ComplexGain.polar(-radians), tuned, chips, 0);
    return new Reading(
        place.clock().retuned(byHz),
        chips,
        RebuiltBurst.of(chips, code, place.geometry(), shapes, mostMidambles, sums));
  }

  /** A carrier that is off makes QPSK look like 8PSK, so each constellation pulls it in alone. */
  private Reading settled(Reading first) {
    CodeChoice choice = first.burst.choice();
    return choice.isClearlyQpsk()
        ? settled(first, choice.shape())
        : best(shapes.stream().map(shape -> settled(first, shape)).toList());
  }

  private Reading settled(Reading first, PskShape shape) {
    RebuiltBurst burst = first.burst;
    if (burst.choice().shape() != shape) {
      burst =
          RebuiltBurst.of(first.chips, code, burst.geometry(), List.of(shape), mostMidambles, sums);
    }
    Reading reading = new Reading(first.clock, first.chips, burst);
    for (int round = 1; ; round++) {
      BurstSums.Derotated derotated = sums.derotatedOnto(reading.burst.ideal(), reading.chips, 0);
      RebuiltBurst next = reading.burst.again(derotated.chips(), sums);
      boolean done = next.isSameAs(reading.burst, sums);
      reading = new Reading(derotated.retune(reading.clock), derotated.chips(), next);
      if (done || round == MOST_ROUNDS) {
        return reading;
      }
    }
  }

  private static Reading best(List<Reading> readings) {
    double noise =
        readings.stream().mapToDouble(one -> one.burst.midambles().noise()).min().orElseThrow();
    return Collections.max(readings, Comparator.comparingDouble(one -> one.burst.score(noise)));
  }
}
