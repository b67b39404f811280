package utra.rx.measure.tdd;

import static utra.rx.demod.tdd.SlotChips.MARGIN;
import static utra.rx.demod.tdd.SlotReceiver.SF;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import utra.core.tdd.BeaconRules;
import utra.core.tdd.CellLayout;
import utra.core.tdd.CellParameter;
import utra.core.tdd.MidambleRules;
import utra.core.tdd.PlannedBurst;
import utra.core.tdd.SchBurst;
import utra.core.tdd.ScramblingCodes;
import utra.core.tdd.TddSlot.Allocation;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.CellReading;
import utra.rx.demod.tdd.ActiveCodes;
import utra.rx.demod.tdd.JointDetector;
import utra.rx.demod.tdd.JointDetector.Detection;
import utra.rx.demod.tdd.JointDetector.User;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.demod.tdd.SlotChannels;
import utra.rx.demod.tdd.SlotChips;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.front.Window;
import utra.rx.measure.tdd.ModulationClassifier.Verdict;
import utra.rx.result.ActiveCode;
import utra.rx.result.CodeModulation;

/** Finds the active midambles and SF 16 codes in a window's slots, without being told the codes. */
public final class CodeScan {
  /** Against the beacon. Below it lie a transmitter's own errors. */
  private static final double WEAKEST = 1e-3;

  /** Against all midambles of a slot: the weakest code, where the beacon has a quarter of it. */
  private static final double WEAKEST_MIDAMBLE = WEAKEST / 4;

  /** In a slot that is not described, midambles must explain this much of the power. */
  private static final double LEAST_MIDAMBLE_SHARE = 0.3;

  /** A midamble this strong, against the strongest, gives its codes a channel of their own. */
  private static final double OWN_MIDAMBLE_SHARE = 0.1;

  /** More shifts must explain this much more, since they also leave shorter windows. */
  private static final double BETTER_FIT = 1.002;

  private static final int SCH_ITERATIONS = 6;

  private final CellLayout layout;
  private final ReceiverRules rules;
  private final SlotGrid grid;
  private final MidambleRules midambles;
  private final boolean described;
  private final Kernels kernels;
  private final SlotChips slotChips;
  private final Map<MidambleFamily, ActiveCodes> finders = new HashMap<>();
  private final double[][] power;
  private final int[][] seen;
  private final int[][] stray;
  private final ModulationClassifier[] modulations;
  private final JointDetector detector;
  private final List<ScannedSlot> scanned = new ArrayList<>();

  /** Unless {@code described}, the layout gives only the cell parameter and the SCH. */
  public CodeScan(CellLayout layout, ReceiverRules rules, boolean described, Kernels kernels) {
    this.layout = layout;
    this.described = described;
    this.kernels = kernels;
    this.rules = rules;
    grid = rules.grid();
    midambles = layout.rules().midambles();
    slotChips = new SlotChips(rules.grid(), layout.rules().midambles(), kernels);
    detector = new JointDetector(kernels);
    power = new double[layout.frame().timeSlots()][SF];
    seen = new int[power.length][SF];
    stray = new int[power.length][SF];
    modulations = new ModulationClassifier[power.length];
    Arrays.setAll(modulations, slot -> new ModulationClassifier());
  }

  /**
   * Chip 0 of the place's clock starts the frame {@code firstCount}.
   *
   * @return what each slot held, unless the cell is described
   */
  public List<ScannedSlot> add(Window window, SlotClock.Place place, long firstCount) {
    scanned.clear();
    long last = grid.last(window, place.clock(), grid.slotChips() - grid.guardChips());
    for (long number = grid.first(window, place.clock(), 0); number <= last; number++) {
      long count = firstCount + grid.frameOf(number);
      int slot = grid.slotOf(number);
      List<PlannedBurst> bursts = layout.bursts(count, grid.placeInFrame(number));
      if (described && slot != layout.cell().pccpchSlot() && leaveNoCodeFree(bursts)) {
        continue;
      }
      slotChips.load(window, place, number);
      boolean[] counted = new boolean[SF];
      for (User user : users(number, count, described ? bursts : List.of(), place.latestChips())) {
        int code = user.sf16Code() - 1;
        power[slot][code] += user.amplitude() * user.amplitude() * user.response().power();
        if (counted[code]) {
          continue;
        }
        counted[code] = true;
        seen[slot][code]++;
        stray[slot][code] += isTaken(code, bursts) ? 0 : 1;
      }
    }
    return List.copyOf(scanned);
  }

  private static boolean leaveNoCodeFree(List<PlannedBurst> bursts) {
    return IntStream.range(0, SF).allMatch(index -> isTaken(index, bursts));
  }

  private static boolean isTaken(int sf16Index, List<PlannedBurst> bursts) {
    return bursts.stream().anyMatch(burst -> sf16Index / (SF / burst.sf()) == burst.code() - 1);
  }

  /** A code must show twice, since noise passes for one in about 10000 tries. */
  public List<ActiveCode> codes() {
    return codes(seen);
  }

  /** The codes that were on when no described burst was. */
  public List<ActiveCode> strayCodes() {
    return codes(stray);
  }

  private List<ActiveCode> codes(int[][] counts) {
    int k = layout.cell().pccpchSlot();
    double beacon =
        IntStream.range(0, layout.rules().beacon().codes()).mapToDouble(i -> mean(k, i)).sum();
    List<ActiveCode> codes = new ArrayList<>();
    for (int slot = 0; slot < power.length && beacon > 0; slot++) {
      Map<Verdict, Double> levels = new LinkedHashMap<>();
      for (int code = 0; code < SF; code++) {
        double level = mean(slot, code) / beacon;
        if (counts[slot][code] >= Math.min(2, seen[k][0]) && level > WEAKEST) {
          levels.merge(verdict(slot, code + 1), level, Double::sum);
        }
      }
      for (Map.Entry<Verdict, Double> entry : levels.entrySet()) {
        Verdict code = entry.getKey();
        double db = Decibels.ofPower(entry.getValue());
        codes.add(new CellReading.Code(slot, code.sf(), code.code(), code.modulation().id(), db));
      }
    }
    return codes;
  }

  private double mean(int slot, int index) {
    return power[slot][index] / Math.max(seen[slot][index], 1);
  }

  private Verdict verdict(int slot, int code) {
    boolean beacon = slot == layout.cell().pccpchSlot() && code <= layout.rules().beacon().codes();
    Verdict verdict =
        described || beacon
            ? new Verdict(SF, code, CodeModulation.QPSK)
            : modulations[slot].verdict(code);
    return rules.hasEightPsk()
        ? verdict
        : new Verdict(verdict.sf(), verdict.code(), CodeModulation.QPSK);
  }

  private List<User> users(long number, long count, List<PlannedBurst> known, double latestChips) {
    int slot = grid.slotOf(number);
    CellParameter parameter = layout.parameterInFrame(count);
    List<List<MidambleFamily>> candidates = rules.families().apply(parameter);
    MidambleFamily beaconFamily = candidates.get(0).get(0);
    Optional<SchBurst> sch = layout.sch(count, slot).filter(slotChips::overlaps);
    sch.ifPresent(burst -> cancel(burst, slotChips.estimate(beaconFamily)));
    if (!known.isEmpty()) {
      // A second antenna, and the users of an uplink, have channels that the codes do not tell.
      boolean judged =
          !layout.isUplink(slot)
              && !(layout.isBeaconSlot(slot)
                  && layout.antennas() > 1
                  && slot != layout.cell().pccpchSlot());
      return judged
          ? byAllocation(
              new MidambleFamily(layout.geometry(slot), layout.midambles(slot), parameter),
              slot,
              known)
          : List.of();
    }
    for (List<MidambleFamily> rivals : candidates) {
      MidambleFamily family = bestFit(rivals, latestChips);
      SlotChannels channels = slotChips.estimate(family);
      double explained = IntStream.rangeClosed(1, SF).mapToDouble(channels::power).sum();
      if (layout.isBeaconSlot(slot) || explained > LEAST_MIDAMBLE_SHARE * channels.noisePower()) {
        boolean beacon =
            layout.isBeaconSlot(slot) && family.geometry().equals(layout.geometry(slot));
        List<User> users = byEnergy(family, channels, beacon && showsSecondAntenna(channels));
        if (!described && !users.isEmpty()) {
          recognise(number, family, channels, users, sch);
        }
        return users;
      }
    }
    return List.of();
  }

  /**
   * An SCH may come from either antenna. Each fit takes some of the other's share, so they
   * alternate.
   */
  private void cancel(SchBurst sch, SlotChannels beacon) {
    int iterations = showsSecondAntenna(beacon) ? SCH_ITERATIONS : 1;
    for (int iteration = 0; iteration < iterations; iteration++) {
      slotChips.cancel(sch, beacon.response(1 + iteration % 2));
    }
  }

  /** In a beacon slot, m(2) is kept for it. */
  private boolean showsSecondAntenna(SlotChannels channels) {
    return !described && channels.power(2) > OWN_MIDAMBLE_SHARE * channels.power(1);
  }

  private void recognise(
      long number,
      MidambleFamily family,
      SlotChannels channels,
      List<User> users,
      Optional<SchBurst> sch) {
    IqBuffer scrambling = ScramblingCodes.of(family.parameter());
    double noise = slotChips.noisePower(channels);
    Detection detection =
        detector.detect(slotChips.chips, MARGIN, family.geometry(), scrambling, users, noise);
    modulations[grid.slotOf(number)].add(users, detection);
    Map<Integer, IqBuffer> symbols = new TreeMap<>();
    for (int u = 0; u < users.size(); u++) {
      symbols.put(
          users.get(u).sf16Code(), detection.symbols(u).copy(0, family.geometry().symbols(SF)));
    }
    double total = IntStream.rangeClosed(1, SF).mapToDouble(channels::power).sum();
    Map<Integer, Double> powers = new TreeMap<>();
    IntStream.rangeClosed(1, SF)
        .filter(k -> channels.power(k) > WEAKEST_MIDAMBLE * total)
        .forEach(k -> powers.put(k, channels.power(k)));
    scanned.add(new ScannedSlot(number, family, symbols, powers, sch));
  }

  /** The one that puts most power where the beacon's strongest path is, and has room for all. */
  private MidambleFamily bestFit(List<MidambleFamily> rivals, double latestChips) {
    MidambleFamily best = rivals.get(0);
    double bestPower = 0;
    for (MidambleFamily family : rivals) {
      if (rivals.size() > 1 && family.windowChips() > latestChips + 1) {
        SlotChannels channels = slotChips.estimate(family);
        double onTime =
            midambles.shifts(family.shifts()).stream()
                .filter(channels::isActive)
                .map(channels::response)
                .mapToDouble(taps -> taps.re(0) * taps.re(0) + taps.im(0) * taps.im(0))
                .sum();
        if (onTime > BETTER_FIT * bestPower) {
          best = family;
          bestPower = onTime;
        }
      }
    }
    return best;
  }

  private List<User> byAllocation(MidambleFamily family, int slot, List<PlannedBurst> known) {
    SlotChannels channels = slotChips.estimate(family);
    boolean beacon = layout.isBeaconSlot(slot);
    if (beacon && layout.antennas() > 1) {
      return IntStream.rangeClosed(1, layout.rules().beacon().codes())
          .mapToObj(code -> new User(code, channels.response(1), 1))
          .toList();
    }
    int k = family.shifts();
    boolean byDefault =
        known.stream()
            .allMatch(
                burst ->
                    midambles.byDefault(k, burst.sf(), burst.code()).orElse(0) == burst.midamble());
    if (layout.allocation(slot) != Allocation.COMMON && !byDefault) {
      return byEnergy(family, channels, false);
    }
    channels.cancelMidambles(slotChips.chips, MARGIN);
    return layout.allocation(slot) == Allocation.COMMON
        ? finder(family)
            .byCommonMidamble(
                slotChips.chips,
                MARGIN,
                channels,
                codes -> midambles.common(k, beacon, codes),
                beacon)
        : finder(family)
            .byDefaultMidambles(
                slotChips.chips, MARGIN, channels, code -> midambles.byDefault(k, SF, code));
  }

  /** Takes every code to come through the strongest midamble's channel, as a downlink's do. */
  private List<User> byEnergy(MidambleFamily family, SlotChannels channels, boolean diversity) {
    int strongest =
        midambles.shifts(family.shifts()).stream()
            .max(Comparator.comparingDouble(channels::power))
            .orElseThrow();
    if (!channels.isActive(strongest)) {
      return List.of();
    }
    channels.cancelMidambles(slotChips.chips, MARGIN);
    BeaconRules beacon = layout.rules().beacon();
    List<User> all = new ArrayList<>();
    if (diversity && beacon.blockSttd()) {
      all.add(new User(1, channels.response(2), 1));
    }
    for (int code = 1; code <= SF; code++) {
      int midamble = midambleOf(code, family, channels, strongest);
      if (diversity && code <= beacon.codes()) {
        midamble = 1;
      } else if (diversity
          && !beacon.blockSttd()
          && code <= beacon.codes() + beacon.diversityOffset()) {
        midamble = 2;
      }
      all.add(new User(code, channels.response(midamble), 1));
    }
    return finder(family).byEnergy(slotChips.chips, MARGIN, all, slotChips.noisePower(channels));
  }

  /** A modulation shows only through the code's own channel, which another antenna's is not. */
  private int midambleOf(int code, MidambleFamily family, SlotChannels channels, int strongest) {
    int own = midambles.byDefault(family.shifts(), SF, code).orElse(strongest);
    return !described && channels.power(own) > OWN_MIDAMBLE_SHARE * channels.power(strongest)
        ? own
        : strongest;
  }

  private ActiveCodes finder(MidambleFamily family) {
    return finders.computeIfAbsent(
        family,
        key -> new ActiveCodes(key.geometry(), ScramblingCodes.of(key.parameter()), kernels));
  }
}
