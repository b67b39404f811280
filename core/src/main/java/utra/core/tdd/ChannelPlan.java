package utra.core.tdd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import utra.core.air.PowerLevel;
import utra.core.tdd.TddChannel.Code;

/**
 * A channel with the bursts of each of its options, before the rest of the slot has its say on
 * common midambles and diversity.
 */
public record ChannelPlan(int index, TddChannel source, PlannedChannel planned, PowerLevel level) {
  /** The numbering p of TS 25.222 4.2.12. */
  private static final Comparator<Code> ORDER_P =
      Comparator.comparingInt(Code::slot).thenComparingInt(Code::sf).thenComparingInt(Code::code);

  /**
   * @param index the channel's place in the layout
   * @param tstd whether each sub-frame of the downlink has an antenna of its own
   */
  static ChannelPlan of(
      int index,
      TddChannel channel,
      boolean padding,
      PowerLevel level,
      boolean tstd,
      List<SlotSetup> slots,
      TddRules rules) {
    List<Code> codes = channel.codes().stream().sorted(ORDER_P).toList();
    List<Code> controlCodes =
        controlCodes(channel, rules.tfciOnLowestCode() ? codes : channel.codes());
    List<List<PlannedBurst>> options = new ArrayList<>();
    for (int steps = sfSteps(channel); steps >= 0; steps--) {
      List<PlannedBurst> bursts = new ArrayList<>();
      for (int p = 0; p < rules.frame().subFrames() * codes.size(); p++) {
        int subFrame = p / codes.size();
        Code assigned = codes.get(p % codes.size());
        Code code = lower(assigned, steps);
        SlotSetup slot = slots.get(code.slot());
        SlotFormat format =
            rules.format(channel, slot, code.sf(), controlCodes.contains(assigned), subFrame);
        MidambleChoice midamble = MidambleChoice.of(slot, channel, assigned, code, rules);
        int turns = rules.multiplierTurns(code.sf(), code.code());
        int controlTurns =
            rules.multiplierTurns(format.controlSf(), code.code() * format.controlSf() / code.sf());
        bursts.add(
            new PlannedBurst(
                index,
                p,
                rules.frame().slot(subFrame, code.slot()),
                format,
                code.code(),
                turns,
                controlTurns,
                midamble.shift(),
                midamble.inverted(),
                tstd && !channel.uplink() ? subFrame : 0,
                false,
                level));
      }
      options.add(List.copyOf(bursts));
    }
    return new ChannelPlan(
        index, channel, new PlannedChannel(channel, padding, options, rules), level);
  }

  /** How often the channel may double its spreading factors. */
  static int sfSteps(TddChannel channel) {
    int lowest = channel.codes().stream().mapToInt(Code::sf).min().orElse(16);
    return channel.variableSf() ? Integer.numberOfTrailingZeros(16 / lowest) : 0;
  }

  /** TS 25.221 5.6.2: so many steps along the tree's lower branch, but not past SF 16. */
  static Code lower(Code code, int steps) {
    int sf = Math.min(16, code.sf() << steps);
    return new Code(
        code.slot(), sf, code.code() * sf / code.sf(), code.midamble(), code.carriesTfci());
  }

  /**
   * TS 25.221 5.2.2.1 and 5.2.2.2: the TFCI is on the first code of each slot that carries it, and
   * the TPC goes with it. Where no slot is marked, they are on the first code of all.
   */
  private static List<Code> controlCodes(TddChannel channel, List<Code> ordered) {
    List<Code> marked =
        ordered.stream()
            .filter(code -> code.carriesTfci() && channel.tfciBits() > 0)
            .flatMap(code -> ordered.stream().filter(first -> first.slot() == code.slot()).limit(1))
            .toList();
    return marked.isEmpty() ? List.of(ordered.get(0)) : marked;
  }
}
