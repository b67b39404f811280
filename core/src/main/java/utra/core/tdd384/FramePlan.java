package utra.core.tdd384;

import static utra.core.air.Checks.requireInRange;
import static utra.core.tdd.BurstAssembler.SPREADING_FACTOR;
import static utra.core.tdd384.Tdd384.SECOND_SCH_SLOT_OFFSET;
import static utra.core.tdd384.Tdd384.SLOTS_PER_FRAME;

import java.util.ArrayList;
import java.util.List;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.air.Payload;
import utra.core.air.Pn9;
import utra.core.air.Powers;
import utra.core.air.RandomPayload;
import utra.core.tdd.CodeChannel;

/** Which channels a scenario puts in each slot, and at what Ec/Ior. */
final class FramePlan {
  static final String FULL_LOAD = "full-load";

  private static final String P_CCPCH = "p-ccpch";
  private static final String SECOND_BEACON = "beacon-2";
  private static final String SCH = "sch";
  private static final String LOAD = "load";

  /** These two are the levels of the test cell in TS 25.123. The SCH's holds for its 256 chips. */
  private static final double SCH_POWER = Math.pow(10, -9 / 10.0);

  private static final double BEACON_POWER = Math.pow(10, -3 / 10.0);

  /** Codes 1 to 4 are tied to m(1) and m(2), which a beacon slot reserves. */
  private static final int FIRST_CODE_BESIDE_BEACON = 5;

  /**
   * The default midamble of each pair of codes for K = 8. This is the tree of the 7.68 Mcps option;
   * that TS 25.221 A.3 has the same is unconfirmed.
   */
  private static final int[] DEFAULT_MIDAMBLES = {1, 2, 3, 6, 5, 4, 7, 8};

  private final Scenario scenario;
  private final Powers powers;
  private final List<Integer> beaconSlots;

  FramePlan(Scenario scenario, Powers powers) {
    this.powers = powers;
    this.scenario = scenario;
    requireInRange("SCH case", scenario.schCase(), 1, 2);
    int k = scenario.schSlot();
    if (scenario.schCase() == 1) {
      requireInRange("SCH slot", k, 0, SLOTS_PER_FRAME - 1);
      beaconSlots = List.of(k);
    } else {
      requireInRange("Case 2 SCH slot", k, 0, SLOTS_PER_FRAME - 1 - SECOND_SCH_SLOT_OFFSET);
      beaconSlots = List.of(k, k + SECOND_SCH_SLOT_OFFSET);
    }
    String preset = scenario.preset().orElse(FULL_LOAD);
    if (!preset.equals(FULL_LOAD)) {
      throw UtraException.badInput(
          "tdd384 has no preset '" + preset + "'",
          "use " + FULL_LOAD + ", or no preset for the common channels alone");
    }
  }

  /** Slot k, and in Case 2 slot k+8. Each holds a beacon and the SCH. */
  List<Integer> beaconSlots() {
    return beaconSlots;
  }

  List<Powers.Channel> namedChannels() {
    List<String> names = new ArrayList<>(List.of(P_CCPCH, SCH));
    if (beaconSlots.size() > 1) {
      names.add(SECOND_BEACON);
    }
    scenario.preset().ifPresent(preset -> names.add(LOAD));
    return names.stream().map(this::named).toList();
  }

  double schPower() {
    return powers.of(named(SCH), SCH_POWER);
  }

  List<CodeChannel> channels(int slot) {
    List<CodeChannel> channels = new ArrayList<>();
    boolean beacon = beaconSlots.contains(slot);
    if (beacon) {
      boolean pccpch = slot == scenario.schSlot();
      double power = powers.of(named(pccpch ? P_CCPCH : SECOND_BEACON), BEACON_POWER);
      channels.add(channel(1, power, pccpch ? new Pn9() : filler(slot, 1)));
    }
    if (scenario.preset().isPresent()) {
      int firstCode = beacon ? FIRST_CODE_BESIDE_BEACON : 1;
      double share = (beacon ? 1 - BEACON_POWER : 1) / (SPREADING_FACTOR - firstCode + 1);
      double power = powers.of(named(LOAD), share);
      for (int code = firstCode; code <= SPREADING_FACTOR; code++) {
        channels.add(channel(code, power, filler(slot, code)));
      }
    }
    return List.copyOf(channels);
  }

  /** The one cell is known by its cell parameter. */
  private Powers.Channel named(String channel) {
    return new Powers.Channel(Integer.toString(scenario.cell()), channel);
  }

  private CodeChannel channel(int code, double power, Payload payload) {
    int turns = EditionRules.of(scenario.edition()).multiplierTurns(code);
    return new CodeChannel(code, turns, DEFAULT_MIDAMBLES[(code - 1) / 2], power, payload);
  }

  /** No two codes, slots or cells send the same data. */
  private Payload filler(int slot, int code) {
    return new RandomPayload(
        ((long) scenario.cell() * SLOTS_PER_FRAME + slot) * SPREADING_FACTOR + code);
  }
}
