package utra.rx.measure.tdd;

import static utra.rx.demod.tdd.SlotChips.MARGIN;
import static utra.rx.demod.tdd.SlotReceiver.SF;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import utra.core.tdd.BeaconRules;
import utra.core.tdd.CellLayout;
import utra.core.tdd.MidambleRules;
import utra.core.tdd.SchBurst;
import utra.core.tdd.ScramblingCodes;
import utra.dsp.Decibels;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.CellReading;
import utra.rx.demod.tdd.ActiveCodes;
import utra.rx.demod.tdd.JointDetector;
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

/** Finds the active midambles and SF 16 codes in a window's slots, and their levels. */
public abstract class CodeScan {
  /** Against the beacon. Below it lie a transmitter's own errors. */
  static final double WEAKEST = 1e-3;

  /**
   * Against the noise, in a slot that is not described. It is no test of whether a midamble is
   * there, which {@link SlotChannels#isActive} makes. A weaker one leaves its symbols under 7 dB,
   * too little to tell their modulation, so the slot's other families are tried instead.
   */
  private static final double LEAST_MIDAMBLE_SHARE = 0.3;

  private static final int SCH_ITERATIONS = 6;

  /** Of a slot's data. If beams leave more, its codes are not all of SF 16, or are too noisy. */
  private static final double MOST_LEFT_BY_BEAMS = 0.15;

  final CellLayout layout;
  final ReceiverRules rules;
  final SlotGrid grid;
  final MidambleRules midambles;
  final SlotChips slotChips;
  final int[][] seen;
  private final double[][] power;
  private final BeamSearch beams;
  private final JointDetector detector;
  private final Map<SlotAndFamily, ActiveCodes> finders = new HashMap<>();
  private int loadedSlot;

  private record SlotAndFamily(int slot, MidambleFamily family) {}

  record Found(MidambleFamily family, SlotChannels channels, List<User> users) {}

  CodeScan(CellLayout layout, ReceiverRules rules, Kernels kernels) {
    this.layout = layout;
    detector = new JointDetector(kernels);
    this.rules = rules;
    grid = rules.grid();
    beams = new BeamSearch(layout, rules, kernels);
    midambles = layout.rules().midambles();
    slotChips = new SlotChips(grid, midambles, kernels);
    power = new double[layout.frame().timeSlots()][SF];
    seen = new int[power.length][SF];
  }

  /** Chip 0 of the place's clock starts the frame {@code firstCount}. */
  public final void add(Window window, SlotClock.Place place, long firstCount) {
    long last = grid.last(window, place.clock(), grid.slotChips() - grid.guardChips());
    for (long number = grid.first(window, place.clock(), 0); number <= last; number++) {
      scan(window, place, number, firstCount + grid.frameOf(number));
    }
  }

  abstract void scan(Window window, SlotClock.Place place, long number, long frameCount);

  /** Whether a midamble's codes are taken to have a channel apart from the strongest one's. */
  abstract boolean hasOwnChannel(SlotChannels channels, int midamble, int strongest);

  /** The code that an SF 16 code is, or lies under. */
  Verdict verdict(int slot, int sf16Code) {
    return new Verdict(SF, sf16Code, CodeModulation.QPSK);
  }

  /** Loads a slot, and cancels its SCH. */
  final void load(Window window, SlotClock.Place place, long number, long count) {
    slotChips.load(window, place, number);
    loadedSlot = grid.slotOf(number);
    MidambleFamily beacon = rules.families().apply(layout.parameterInFrame(count)).get(0).get(0);
    Optional<SchBurst> sch = layout.sch(count, loadedSlot).filter(slotChips::overlaps);
    sch.ifPresent(burst -> cancel(burst, slotChips.estimate(beacon)));
  }

  /** Adds one slot's users to the codes' levels, and gives the codes that they are on, by k - 1. */
  final int[] tally(int slot, List<User> users) {
    for (User user : users) {
      power[slot][user.sf16Code() - 1] +=
          user.amplitude() * user.amplitude() * user.response().power();
    }
    int[] codes = users.stream().mapToInt(user -> user.sf16Code() - 1).distinct().toArray();
    for (int code : codes) {
      seen[slot][code]++;
    }
    return codes;
  }

  /** A code must show twice, since noise passes for one in about 10000 tries. */
  final List<ActiveCode> codes(int[][] counts) {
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

  /** Tries the midambles that the loaded slot may hold, until some explain its power. */
  final Optional<Found> search(int slot, long count, SlotClock.Place place) {
    for (List<MidambleFamily> rivals : rules.families().apply(layout.parameterInFrame(count))) {
      MidambleFamily family = FamilyChoice.bestFit(slotChips, rivals, place);
      SlotChannels channels = slotChips.estimate(family);
      double explained = IntStream.rangeClosed(1, SF).mapToDouble(channels::power).sum();
      if (layout.isBeaconSlot(slot) || explained > LEAST_MIDAMBLE_SHARE * channels.noisePower()) {
        boolean beacon =
            layout.isBeaconSlot(slot) && family.geometry().equals(layout.geometry(slot));
        List<User> users = byEnergy(family, channels, beacon && showsSecondAntenna(channels));
        return Optional.of(new Found(family, channels, users));
      }
    }
    return Optional.empty();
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
    return hasOwnChannel(channels, 2, 1);
  }

  /** Takes a code to come through its beam's channel, or else through the strongest midamble's. */
  final List<User> byEnergy(MidambleFamily family, SlotChannels channels, boolean diversity) {
    int strongest =
        midambles.shifts(family.shifts()).stream()
            .max(Comparator.comparingDouble(channels::power))
            .orElseThrow();
    if (!channels.isActive(strongest)) {
      return List.of();
    }
    channels.cancelMidambles(slotChips.chips, MARGIN);
    BeaconRules beacon = layout.rules().beacon();
    Map<Integer, Integer> ofBeams = midamblesOfBeams(family, channels);
    List<User> all = new ArrayList<>();
    if (diversity && beacon.blockSttd()) {
      all.add(new User(1, channels.response(2), 1));
    }
    for (int code = 1; code <= SF; code++) {
      int midamble = ofBeams.getOrDefault(code, midambleOf(code, family, channels, strongest));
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

  /** By code, in a slot whose midambles are cancelled. Empty unless it has several beams. */
  Map<Integer, Integer> midamblesOfBeams(MidambleFamily family, SlotChannels channels) {
    return beams
        .sort(slotChips, channels, family, List.of())
        .filter(sorting -> sorting.unexplained() < MOST_LEFT_BY_BEAMS)
        .map(BeamSorter.Sorting::midambles)
        .orElse(Map.of());
  }

  /** A modulation shows only through the code's own channel, which another antenna's is not. */
  private int midambleOf(int code, MidambleFamily family, SlotChannels channels, int strongest) {
    int own = midambles.byDefault(family.shifts(), SF, code).orElse(strongest);
    return hasOwnChannel(channels, own, strongest) ? own : strongest;
  }

  /** That of the loaded slot. */
  final ActiveCodes finder(MidambleFamily family) {
    return finders.computeIfAbsent(
        new SlotAndFamily(loadedSlot, family),
        key ->
            new ActiveCodes(family.geometry(), ScramblingCodes.of(family.parameter()), detector));
  }
}
