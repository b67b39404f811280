package utra.core.tdd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import utra.core.air.PowerLevel;
import utra.core.coding.Cctrch;
import utra.core.coding.PhysicalCapacity;
import utra.core.coding.Tfci;
import utra.core.tdd.TddChannel.Code;

/**
 * A channel with the bursts of each of its options, before the rest of the slot has its say on
 * common midambles and diversity.
 */
public record ChannelPlan(
    TddChannel source, PlannedChannel planned, List<List<PlannedBurst>> bursts, PowerLevel level) {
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
    List<List<PhysicalCapacity>> capacities =
        options.stream().map(ChannelPlan::capacities).toList();

    PlannedChannel planned =
        new PlannedChannel(
            channel,
            padding,
            capacities,
            coding(channel, capacities),
            paging(channel, rules),
            rules.frame().subFrames());
    return new ChannelPlan(channel, planned, List.copyOf(options), level);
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

  private static List<PhysicalCapacity> capacities(List<PlannedBurst> bursts) {
    return bursts.stream()
        .map(one -> new PhysicalCapacity(one.slot(), one.sf(), one.code(), one.format().dataBits()))
        .toList();
  }

  private static @Nullable PagingIndicators paging(TddChannel channel, TddRules rules) {
    return channel instanceof TddChannel.Pich pich
        ? new PagingIndicators(pich.paging(), rules.pichPlaces(pich), pich.frames().length())
        : null;
  }

  /**
   * The 2000 texts have no channel coding, so both editions take the final one, scrambling too. The
   * order p gives each sub-frame its half of the bits, which is the sub-frame segmentation.
   */
  private static @Nullable Cctrch coding(TddChannel channel, List<List<PhysicalCapacity>> options) {
    if (!(channel instanceof TddChannel.Carrier carrier
        && carrier.payload() instanceof TddChannel.Payload.Coded coded)) {
      return null;
    }
    Cctrch coding =
        Cctrch.tdd(
            channel.transport(),
            options,
            channel.uplink(),
            coded.puncturingLimit(),
            coded.interleaveBySlot(),
            true,
            channel.origin());
    int tfciBits = channel.tfciBits();
    if (coding.combinations() > Tfci.capacity(tfciBits)) {
      throw channel
          .origin()
          .refusal(
              channel.name()
                  + " has "
                  + coding.combinations()
                  + " transport format combinations, which a TFCI of "
                  + tfciBits
                  + " bits cannot tell apart",
              "TS 25.222 4.3.1",
              "give it more TFCI bits, or fewer numbers of blocks");
    }
    return coding;
  }
}
