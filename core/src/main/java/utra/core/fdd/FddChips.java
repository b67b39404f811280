package utra.core.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import utra.core.air.CellChips;
import utra.core.air.CellPowers;
import utra.core.air.Powers;
import utra.core.code.SyncCodes;
import utra.core.plan.Cycle;
import utra.core.plan.PowerPlan;
import utra.core.traffic.TrafficSource;
import utra.dsp.kernel.IqBuffer;

/**
 * The frames of one antenna of one FDD cell: every channel, and the SCH on top. The PSC and the SSC
 * share its power equally, as in TS 25.101 C.4.
 */
final class FddChips extends CellChips {
  /** The channels of one scrambling code, by falling spreading factor. */
  private record Tree(TreeSpreader spreader, List<DownlinkSender> senders) {}

  private final FddLayout layout;
  private final int antenna;
  private final TrafficSource traffic;

  private final List<Tree> trees = new ArrayList<>();
  private final List<UplinkChips> uplinks = new ArrayList<>();

  /** The PSC plus the SSC of each slot. */
  private final float[][] sch = new float[SLOTS_PER_FRAME][];

  FddChips(FddLayout layout, int antenna, Supplier<Powers> powers, TrafficSource traffic) {
    super(layout.placed(), powers);
    this.layout = layout;
    this.antenna = antenna;
    this.traffic = traffic;

    Map<Integer, List<DownlinkSender>> byScrambling = new TreeMap<>();
    for (FddChannelPlan plan : layout.channels()) {
      boolean shared = plan.isCpich() ? layout.antennas() == 2 : plan.description().sttd();
      if (antenna == 1 && !shared) {
        continue;
      }
      if (plan.description() instanceof FddPrach prach) {
        uplinks.add(new PrachSender(plan, prach, traffic));
      } else if (plan.description() instanceof FddUplinkDpch dpch) {
        uplinks.add(new UplinkSender(plan, UeChannels.of(dpch, layout.channels()), traffic));
      } else if (!plan.isUplink()) {
        byScrambling
            .computeIfAbsent(
                layout.scramblingCodeNumber(plan.description()), number -> new ArrayList<>())
            .add(new DownlinkSender(plan, antenna, shared, traffic));
      }
    }
    byScrambling.forEach(
        (number, senders) -> {
          senders.sort(Comparator.comparingInt(DownlinkSender::sf).reversed());
          trees.add(new Tree(new TreeSpreader(number), senders));
        });
    int group = layout.cell().scramblingCode() / DownlinkScrambling.PRIMARY_CODES_PER_GROUP;
    Arrays.setAll(sch, slot -> SscAllocation.bothCodes(group, slot));
  }

  @Override
  protected void make(long frameCount, double ior, CellPowers set, IqBuffer chips) {
    float amplitude = (float) Math.sqrt(ior);
    chips.clear(0, CHIPS_PER_FRAME);
    for (int i = 0; i < trees.size(); i++) {
      Tree tree = trees.get(i);
      tree.spreader().clear();
      for (int n = 0; n < tree.senders().size(); n++) {
        tree.senders().get(n).send(frameCount, amplitude, set, tree.spreader());
      }
      tree.spreader().addTo(chips);
    }
    for (int i = 0; i < uplinks.size(); i++) {
      uplinks.get(i).addTo(frameCount, amplitude, set, chips);
    }
    if (layout.cell().downlink()) {
      addSch(amplitude * (float) Math.sqrt(layout.schPower(frameCount, set)), chips);
    }
  }

  @Override
  protected Stream<Cycle> channelCycles() {
    return layout.channels().stream().flatMap(plan -> plan.cycles(traffic));
  }

  @Override
  protected void addPowers(Map<String, PowerPlan> plans) {
    plans.put("the SCH", layout.cell().schPower());
    for (FddChannelPlan plan : layout.channels()) {
      plans.put(plan.name(), plan.description().power());
      plan.description()
          .controlPower()
          .ifPresent(power -> plans.put("the control bits of " + plan.name(), power));
    }
  }

  /**
   * TS 25.211 5.3.3.5. The sign tells whether the P-CCPCH has STTD. With TSTD, odd slots come from
   * antenna 2. Each of the two codes has the factor 1+j, and half the power.
   */
  private void addSch(float amplitude, IqBuffer chips) {
    float level = (layout.cell().diversity() ? amplitude : -amplitude) / 2;
    for (int slot = 0; slot < SLOTS_PER_FRAME; slot++) {
      if (antenna == (layout.cell().tstd() ? slot % 2 : 0)) {
        for (int i = 0; i < SyncCodes.LENGTH_CHIPS; i++) {
          chips.re[slot * CHIPS_PER_SLOT + i] += level * sch[slot][i];
          chips.im[slot * CHIPS_PER_SLOT + i] += level * sch[slot][i];
        }
      }
    }
  }
}
