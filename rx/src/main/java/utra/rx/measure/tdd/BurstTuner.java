package utra.rx.measure.tdd;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.tdd.BurstGeometry;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.SlotChips;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.front.Window;
import utra.rx.measure.modulation.SlotAligner;

/**
 * Measures each burst at its own frequency. A window has only one, and a burst that is some hundred
 * hertz from it is decided wrongly, and shows echoes that are not there.
 */
final class BurstTuner {
  /** It rotates a burst's ends by 3 degrees, which no decision minds. */
  private static final double NEAR_HZ = 25;

  /** Wrong decisions hold a fit back, so it may take some tries to get there. */
  private static final int MOST_REFITS = 3;

  /** A try that is better tuned is kept, unless it has so many times the error. */
  private static final double WORSE = 1.1;

  /** An EVM of 0.3 %, which the pulse alone may have. */
  private static final double NEGLIGIBLE = 1e-5;

  /** A burst with more error is no guide to the next. */
  private static final double MOST_GUIDING_ERROR = 0.1;

  private final ExpectedSlots slots;
  private final SlotChips chips;
  private final BurstFinder finder;
  private final BurstMeter meter;
  private final Kernels kernels;
  private final List<BurstGeometry> geometries;

  /** The latest burst's frequency in the window, by whether it was in an uplink slot. */
  private final Map<Boolean, Double> latestHz = new HashMap<>();

  /** A window, and the chips of the cell's clock between which the recording is whole. */
  record Input(Window window, SlotAligner aligner, double firstChip, double endChip) {}

  /** What a slot gave at the frequency and with the paths of one place. */
  record Try(SlotClock.Place place, Optional<FoundBurst> found, Optional<MeasuredBurst> burst) {
    double errorRatio() {
      return burst.map(MeasuredBurst::equalisedRatio).orElse(found.isPresent() ? 1.0 : 2.0);
    }

    Try or(Try next) {
      return next.burst.isPresent() && next.errorRatio() < WORSE * errorRatio() + NEGLIGIBLE
          ? next
          : this;
    }
  }

  BurstTuner(ExpectedSlots slots, SlotChips chips, BurstMeter meter, Kernels kernels) {
    this.slots = slots;
    this.chips = chips;
    this.meter = meter;
    this.kernels = kernels;
    finder = new BurstFinder(slots, kernels);
    geometries =
        slots.rules.families().apply(slots.layout.parameterInFrame(0)).stream()
            .flatMap(List::stream)
            .map(MidambleFamily::geometry)
            .distinct()
            .toList();
  }

  /** Loads a slot at the frequency of the latest burst, and gives the place that it has used. */
  SlotClock.Place load(Input input, SlotClock.Place ofWindow, ExpectedSlot slot) {
    double hz = latestHz.getOrDefault(slot.uplink(), ofWindow.clock().offsetHz());
    SlotClock.Place place = isNear(hz, ofWindow) ? ofWindow : tuned(ofWindow, hz);
    chips.load(input.window(), place, slot.number());
    return place;
  }

  /** Of the slot that was loaded at that place. */
  Try measure(Input input, SlotClock.Place place, ExpectedSlot slot) {
    OptionalDouble rotation = MidambleRotation.find(chips.chips, geometries, kernels);
    Try best = ofLoaded(input, place, slot);
    CellClock clock = place.clock();
    double roughHz = clock.offsetHz() + rotation.orElse(0) * clock.chipRateHz();
    SlotClock.Place likeliest = place;
    if (!isNear(roughHz, place)) {
      likeliest = tuned(place, roughHz);
      best = best.or(again(input, likeliest, slot));
    }
    // A window in which the frequency changes shows paths that its beacons, once tuned, do not.
    if (place.hasEchoes() && meter.isWorseThanPlainBeacon(best.errorRatio())) {
      CellClock tuning = (best.burst.isPresent() ? best.place : likeliest).clock();
      Try plain = again(input, new SlotClock.Place(tuning, 0, 0), slot);
      best = WORSE * plain.errorRatio() < best.errorRatio() ? plain : best;
    }
    best = refitted(best, input, slot);
    if (best.errorRatio() < MOST_GUIDING_ERROR) {
      latestHz.put(slot.uplink(), fittedHz(best, input));
    }
    if (slots.isBeaconSlot(slot.number()) && best.found.isPresent()) {
      meter.takeBeacon(best.found.get(), best.burst);
    }
    return best;
  }

  private Try refitted(Try first, Input input, ExpectedSlot slot) {
    Try best = first;
    for (int refit = 0; refit < MOST_REFITS && best.burst.isPresent(); refit++) {
      double hz = fittedHz(best, input);
      if (isNear(hz, best.place)) {
        break;
      }
      Try next = best.or(again(input, tuned(best.place, hz), slot));
      if (next.place.equals(best.place)) {
        break;
      }
      best = next;
    }
    return best;
  }

  private Try again(Input input, SlotClock.Place place, ExpectedSlot slot) {
    chips.load(input.window(), place, slot.number());
    return ofLoaded(input, place, slot);
  }

  private Try ofLoaded(Input input, SlotClock.Place place, ExpectedSlot slot) {
    Optional<FoundBurst> found = finder.find(chips, slot, place);
    return new Try(place, found, found.flatMap(one -> meter.measure(one, input)));
  }

  private static double fittedHz(Try done, Input input) {
    return done.burst.orElseThrow().frequency().hz() - input.window().carrier().centreHz();
  }

  private static boolean isNear(double hz, SlotClock.Place place) {
    return Math.abs(hz - place.clock().offsetHz()) < NEAR_HZ;
  }

  private static SlotClock.Place tuned(SlotClock.Place place, double hz) {
    return place.on(place.clock().retuned(hz - place.clock().offsetHz()));
  }
}
