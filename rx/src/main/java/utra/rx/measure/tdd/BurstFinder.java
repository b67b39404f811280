package utra.rx.measure.tdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.SchBurst;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.SlotChannels;
import utra.rx.demod.tdd.SlotChips;
import utra.rx.demod.tdd.SlotClock;

/** Tells whether a slot holds a burst of the cell, by its midambles. */
final class BurstFinder {
  /** Against the noise. A weaker burst is not told from another cell's. */
  private static final double LEAST_SHARE = 0.3;

  /**
   * Of a midamble field's power, what lies on one delay. Another basic code is not like noise, and
   * spreads over all delays, of which the best gets under 0.2.
   */
  private static final double SURE_ON_TIME = 0.4;

  private static final double LEAST_ON_TIME = 0.1;

  /** What else such a midamble field holds adds under 1.5 % to the EVM. */
  private static final double ALL_ON_TIME = 0.999;

  /** Noise passes this multiple of its mean in one of 456 taps once in 1e6 slots. */
  private static final double OVER_OTHER_TAPS = 20;

  /** Of a burst that is due, it is enough that its midamble has this many times a tap's noise. */
  private static final double LEAST_DUE_SNR = 25;

  /** Against the first. A weaker second antenna adds under 1 % to the EVM. */
  private static final double WEAKEST_ANTENNA = 1e-4;

  /** An SCH may come from either antenna, and each fit takes some of the other's share. */
  private static final int SCH_ROUNDS = 2;

  private final ExpectedSlots slots;
  private final Kernels kernels;

  private record Candidate(MidambleFamily family, boolean twoBasicCodes, double onTime) {}

  BurstFinder(ExpectedSlots slots, Kernels kernels) {
    this.slots = slots;
    this.kernels = kernels;
  }

  /** It cancels the SCH in the loaded chips. What it gives holds until their next estimate. */
  Optional<FoundBurst> find(SlotChips loaded, ExpectedSlot slot, SlotClock.Place place) {
    List<List<MidambleFamily>> byPriority = new ArrayList<>();
    slot.family().ifPresent(family -> byPriority.add(List.of(family)));
    byPriority.addAll(
        slots.rules.families().apply(slots.layout.parameterInFrame(slot.frameCount())));
    boolean beacon = slots.isBeaconSlot(slot.number());
    BurstGeometry ofBeacon = slots.layout.geometry(slots.rules.grid().slotOf(slot.number()));
    Optional<Candidate> best = Optional.empty();
    for (List<MidambleFamily> all : byPriority) {
      List<MidambleFamily> rivals =
          all.stream().filter(one -> !beacon || one.geometry().equals(ofBeacon)).toList();
      if (!rivals.isEmpty() && best.filter(one -> one.onTime() > SURE_ON_TIME).isEmpty()) {
        Candidate next = candidate(loaded, rivals, place, beacon);
        best = best.filter(one -> one.onTime() >= next.onTime()).or(() -> Optional.of(next));
      }
    }
    return best.flatMap(one -> find(loaded, slot, place, one));
  }

  /** A PRACH may use the time-inverted basic code, alone or beside the plain one. */
  private Candidate candidate(
      SlotChips loaded, List<MidambleFamily> rivals, SlotClock.Place place, boolean beacon) {
    MidambleFamily family = FamilyChoice.bestFit(loaded, rivals, place);
    BurstGeometry geometry = family.geometry();
    int start = SlotChips.MARGIN + geometry.midambleStart();
    double field =
        ChipSums.meanPower(loaded.chips, start, geometry.midambleChips(), kernels)
            + Float.MIN_NORMAL;
    SlotChannels channels = loaded.estimate(family);
    Candidate plain = new Candidate(family, false, onTime(channels, family) / field);
    if (beacon
        || !slots.rules.hasInvertedMidambles()
        || geometry.midambleChips() != slots.rules.grid().burst().midambleChips()
        || plain.onTime() > ALL_ON_TIME) {
      return plain;
    }
    MidambleFamily finest = rivals.get(rivals.size() - 1);
    // A strong one spoils the plain code's estimate, and a weak one shows only without that code.
    if (!showsInverted(loaded, finest, Optional.empty())
        && !(plain.onTime() > SURE_ON_TIME
            && showsInverted(loaded, finest, Optional.of(channels)))) {
      return plain;
    }
    double both =
        Arrays.stream(loaded.estimateBoth(finest)).mapToDouble(one -> onTime(one, finest)).sum();
    return both / field > plain.onTime() ? new Candidate(finest, true, both / field) : plain;
  }

  private Optional<FoundBurst> find(
      SlotChips loaded, ExpectedSlot slot, SlotClock.Place place, Candidate candidate) {
    MidambleFamily family = candidate.family();
    SlotChannels[] estimates =
        candidate.twoBasicCodes()
            ? loaded.estimateBoth(family)
            : new SlotChannels[] {loaded.estimate(family)};
    SlotChannels channels =
        Arrays.stream(estimates)
            .max(Comparator.comparingDouble(SlotChannels::peakPower))
            .orElseThrow();
    double noise = Arrays.stream(estimates).mapToDouble(SlotChannels::noisePower).min().orElse(0);
    double tapNoise = noise / family.geometry().basicMidambleChips();
    boolean beacon = slots.isBeaconSlot(slot.number()) && channels.isActive(1);
    if ((explained(channels, family) <= LEAST_SHARE * noise || candidate.onTime() < LEAST_ON_TIME)
        && dueMidamblePower(slot, family, beacon, channels) <= LEAST_DUE_SNR * tapNoise) {
      return Optional.empty();
    }
    IqBuffer chips = Buffers.JOB.copy(loaded.chips, 0, loaded.chips.length());
    if (beacon && slot.sch().isPresent()) {
      channels = withoutSch(loaded, slot.sch().get(), family);
    }
    boolean second = beacon && channels.power(2) > WEAKEST_ANTENNA * channels.power(1);
    int strongest =
        shifts(family)
            .filter(channels::isActive)
            .filter(k -> k != 2 || !second)
            .boxed()
            .max(Comparator.comparingDouble(channels::power))
            .orElse(1);
    return Optional.of(
        new FoundBurst(
            slot,
            place,
            family,
            candidate.twoBasicCodes(),
            chips,
            ResponseTaps.unit(channels.response(strongest), kernels),
            second ? Optional.of(channels.response(2)) : Optional.empty(),
            channels.noisePower() / ChipSums.meanPower(chips, kernels)));
  }

  /** That of a beacon, or of the strongest described UE. */
  private static double dueMidamblePower(
      ExpectedSlot slot, MidambleFamily family, boolean beacon, SlotChannels channels) {
    if (beacon) {
      return channels.power(1);
    }
    if (!slot.awaitsUe() || !slot.family().equals(Optional.of(family))) {
      return 0;
    }
    return slot.bursts().stream()
        .filter(burst -> channels.isActive(burst.midamble()))
        .mapToDouble(burst -> channels.power(burst.midamble()))
        .max()
        .orElse(0);
  }

  private static boolean showsInverted(
      SlotChips loaded, MidambleFamily family, Optional<SlotChannels> without) {
    SlotChannels inverted = loaded.estimateInverted(family, without);
    return inverted.peakPower() > OVER_OTHER_TAPS * inverted.meanTapPower();
  }

  static SlotChannels withoutSch(SlotChips loaded, SchBurst sch, MidambleFamily family) {
    SlotChannels channels = loaded.estimate(family);
    for (int round = 0; round < SCH_ROUNDS; round++) {
      for (int k = 1; k <= (channels.isActive(2) ? 2 : 1); k++) {
        loaded.cancel(sch, channels.response(k));
      }
      channels = loaded.estimate(family);
    }
    return channels;
  }

  private static double onTime(SlotChannels channels, MidambleFamily family) {
    return FamilyChoice.onTime(channels, family, -family.windowChips(), family.windowChips());
  }

  private static double explained(SlotChannels channels, MidambleFamily family) {
    return shifts(family).mapToDouble(channels::power).sum();
  }

  private static IntStream shifts(MidambleFamily family) {
    return IntStream.rangeClosed(1, family.geometry().shifts());
  }
}
