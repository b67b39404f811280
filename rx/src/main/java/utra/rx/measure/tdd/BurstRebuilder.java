package utra.rx.measure.tdd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import utra.core.tdd.SchBurst;
import utra.dsp.kernel.BufferPool;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.SlotChannels;
import utra.rx.demod.tdd.SlotChips;
import utra.rx.demod.tdd.SlotClock;

/** Makes a slot's ideal chips from those that were received, once their channel is taken off. */
final class BurstRebuilder {
  /** Against all midambles of a slot: the weakest code, where the beacon has a quarter of it. */
  private static final double WEAKEST_MIDAMBLE = 2.5e-5;

  /** Noise gives a midamble this multiple of its power once in 30000 tries. */
  private static final double LEAST_SNR = 8;

  /** A burst's midamble has the power of its data. This leaves 3 dB for the estimates. */
  private static final double LEAST_MIDAMBLE_SHARE = 0.5;

  private final ExpectedSlots slots;
  private final int earlyEndChips;
  private final Kernels kernels;
  private final SlotChips flat;
  private final IqBuffer padded;
  private final Map<List<Object>, IqBuffer> midambleChips = new HashMap<>();

  private record Shift(boolean inverted, int k) {}

  BurstRebuilder(ExpectedSlots slots, int earlyEndChips, Kernels kernels) {
    this.slots = slots;
    this.earlyEndChips = earlyEndChips;
    this.kernels = kernels;
    flat = new SlotChips(slots.rules.grid(), slots.layout.rules().midambles(), kernels);
    padded = new IqBuffer(flat.chips.length());
  }

  /**
   * @param sch the one that these chips hold
   * @param before what an earlier round made of the same slot
   */
  IdealBurst rebuild(
      IqBuffer chips, FoundBurst found, Optional<SchBurst> sch, Optional<IdealBurst> before) {
    if (sch.isEmpty()) {
      return withoutSch(chips, found);
    }
    IqBuffer part = sch.get().chips();
    int at = sch.get().startChip();
    double amplitude = before.map(IdealBurst::schAmplitude).orElseGet(() -> share(chips, part, at));
    IqBuffer rest = chips.copy(0, chips.length());
    ChipSums.add(part, -amplitude, rest, at, kernels);
    IdealBurst burst = withoutSch(rest, found);
    amplitude = SchLevel.amplitude(chips, burst.chips(), sch.get(), amplitude, kernels);
    ChipSums.add(part, amplitude, burst.chips(), at, kernels);
    return new IdealBurst(
        burst.family(),
        burst.codes(),
        burst.midambles(),
        amplitude,
        burst.doubtful(),
        burst.chips());
  }

  /** A burst whose midamble field is empty. */
  IqBuffer spread(List<DecidedCode> codes, MidambleFamily family) {
    return BufferPool.step(
        () -> {
          DataChips data = new DataChips(family.geometry(), kernels);
          codes.forEach(
              code -> data.spread(code.points(), code.amplitude(), code.sf(), code.code()));
          return data.scrambled(family.parameter());
        });
  }

  IqBuffer midamble(MidambleFamily family, boolean inverted, int k) {
    return midambleChips.computeIfAbsent(
        List.of(family, inverted, k),
        key ->
            slots
                .layout
                .rules()
                .midambles()
                .midamble(family.geometry(), family.parameter(), inverted, k));
  }

  /** Readies chips that have come through no channel for estimates of their midambles. */
  SlotChips load(IqBuffer chips, FoundBurst found) {
    chips.copyTo(0, padded, SlotChips.MARGIN, chips.length());
    SlotClock.Place onePath = new SlotClock.Place(found.place().clock(), 0, 0);
    flat.load(new SlotChips.Kept(found.slot().number(), onePath, padded));
    return flat;
  }

  private CodeDecider.Decisions decide(IqBuffer chips, FoundBurst found, SlotChannels estimate) {
    MidambleFamily family = found.family();
    ExpectedSlot slot = found.slot();
    boolean mayEndEarly =
        !slots.isBeaconSlot(slot.number()) && family.geometry().equals(slots.rules.grid().burst());
    return new CodeDecider(
            DataChips.descrambled(chips, family, kernels),
            estimate.noisePower(),
            slots.rules.hasEightPsk(),
            mayEndEarly ? earlyEndChips : 0,
            kernels)
        .decide(slot, () -> DataChips.descrambled(slot.chips().get(), family, kernels));
  }

  private IdealBurst withoutSch(IqBuffer chips, FoundBurst found) {
    MidambleFamily family = found.family();
    ExpectedSlot slot = found.slot();
    SlotChips loaded = load(chips, found);
    SlotChannels[] estimates =
        found.twoBasicCodes()
            ? loaded.estimateBoth(family)
            : new SlotChannels[] {loaded.estimate(family)};
    CodeDecider.Decisions decided = BufferPool.step(() -> decide(chips, found, estimates[0]));

    int start = family.geometry().midambleStart();
    List<Shift> shifts = new ArrayList<>();
    for (int basic = 0; basic < estimates.length; basic++) {
      for (int k = 1; k <= family.geometry().shifts(); k++) {
        // The estimates of two basic codes hide each other's weak midambles.
        if (found.twoBasicCodes() || isOnTime(estimates[basic], k)) {
          shifts.add(new Shift(basic == 1, k));
        }
      }
    }
    // The estimator uses only part of the field, so least squares set the levels.
    List<IqBuffer> parts =
        shifts.stream().map(one -> midamble(family, one.inverted(), one.k())).toList();
    int length = family.geometry().midambleChips();
    IqBuffer field = Buffers.STEP.copy(chips, start, length);
    List<ComplexGain> levels =
        parts.isEmpty() ? List.of() : NormalEquations.fit(field, parts, kernels);
    double least =
        Math.max(
            WEAKEST_MIDAMBLE * ChipSums.meanPower(field, kernels),
            LEAST_SNR * estimates[0].noisePower() / length);
    double strangersPower = 0;
    for (int i = 0; i < shifts.size(); i++) {
      strangersPower +=
          isDescribed(shifts.get(i), slot) ? 0 : Math.pow(Math.max(0, levels.get(i).re()), 2);
    }
    List<DecidedCode> codes = sentCodes(decided.codes(), slot, strangersPower);
    IqBuffer ideal = spread(codes, family);
    Set<Integer> midambles = new TreeSet<>();
    for (int i = 0; i < parts.size(); i++) {
      if (levels.get(i).re() > Math.sqrt(least)) {
        ChipSums.add(parts.get(i), levels.get(i).re(), ideal, start, kernels);
        if (!shifts.get(i).inverted()) {
          midambles.add(shifts.get(i).k());
        }
      }
    }
    return new IdealBurst(family, codes, midambles, 0, decided.doubtful(), ideal);
  }

  /**
   * A UE has few codes, so its image or its distortion can make a clean code of its own. Beside a
   * described UE, such codes are error, unless other midambles show that another UE sent them.
   *
   * @param strangersPower that of the midambles which the description lacks
   */
  private List<DecidedCode> sentCodes(
      List<DecidedCode> all, ExpectedSlot slot, double strangersPower) {
    if (!slot.awaitsUe()) {
      return all;
    }
    List<DecidedCode> described =
        all.stream().filter(code -> slots.describes(slot.number(), code)).toList();
    double othersPower = power(all) - power(described);
    return described.isEmpty() || strangersPower > LEAST_MIDAMBLE_SHARE * othersPower
        ? all
        : described;
  }

  private static double power(List<DecidedCode> codes) {
    return codes.stream().mapToDouble(DecidedCode::power).sum();
  }

  private static boolean isDescribed(Shift shift, ExpectedSlot slot) {
    return slot.bursts().stream()
        .anyMatch(
            burst -> burst.midamble() == shift.k() && burst.invertedMidamble() == shift.inverted());
  }

  private static boolean isOnTime(SlotChannels channels, int k) {
    return channels.isActive(k) && channels.response(k).re(0) > 0;
  }

  /** How much of a part of unit power the chips hold, in phase. */
  private double share(IqBuffer chips, IqBuffer part, int at) {
    return ChipSums.product(chips, part, at, kernels).re()
        / Math.min(part.length(), chips.length() - at);
  }
}
