package utra.core.fdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import utra.core.air.AirChannel;
import utra.core.code.BranchCode;
import utra.core.coding.PhysicalCapacity;
import utra.core.plan.CommandPattern;
import utra.core.plan.Cycle;
import utra.core.plan.FramePattern;
import utra.core.plan.NamedPart;
import utra.core.plan.Origin;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;
import utra.core.traffic.Cctrch;
import utra.core.traffic.ChannelPayload;
import utra.core.traffic.FrameData;
import utra.core.traffic.TrafficSource;

/**
 * One physical channel of FDD, as described. Each kind is a record with its own fields and rules,
 * and names its {@link ChannelProcessor}. What a kind derives from its fields, such as its format,
 * holds only once {@link #check} has passed.
 */
public sealed interface FddChannel extends NamedPart
    permits DownlinkChannel, PayloadChannel, FddPrach, UeChannel {
  String PRIMARY_CPICH = "p-cpich";

  /** The TPC commands of a channel that states none. */
  CommandPattern DOWN_AND_UP = CommandPattern.of("01");

  /**
   * The channel types of TS 25.211 Table 17, with the pilots that it refers to, and the uplink's.
   */
  enum Kind {
    P_CPICH,
    S_CPICH,
    P_CCPCH,
    SCH,
    S_CCPCH,
    DPCH,
    F_DPCH,
    PICH,
    MICH,
    PDSCH,
    HS_PDSCH,
    HS_SCCH,
    E_AGCH,
    E_RGCH,
    E_HICH,
    AICH,
    CSICH,
    DL_DPCCH_FOR_CPCH,
    PRACH,
    HS_DPCCH,
    E_DPCCH,
    E_DPDCH;

    /** As the standard writes it. */
    public String label() {
      return name().replace("_FOR_", " for ").replace('_', '-');
    }
  }

  /**
   * What every kind has.
   *
   * @param scramblingCode downlink: 0 for the primary code, or a secondary one from 1 to 15.
   *     Uplink: the code's number
   * @param offsetChips how much later than the P-CCPCH's its frames start
   * @param power the Ec/Ior of each code, while it is on
   */
  record Basics(String name, int scramblingCode, int offsetChips, PowerPlan power, Origin origin)
      implements NamedPart {
    /** On the primary scrambling code, with the P-CCPCH's timing. */
    public static Basics of(String name, double powerDb) {
      return new Basics(name, 0, 0, PowerPlan.steady(powerDb), Origin.BUILT_IN);
    }

    public Basics withOffsetChips(int chips) {
      return new Basics(name, scramblingCode, chips, power, origin);
    }

    public Basics withScramblingCode(int code) {
      return new Basics(name, code, offsetChips, power, origin);
    }

    Basics withPower(PowerPlan other) {
      return new Basics(name, scramblingCode, offsetChips, other, origin);
    }
  }

  Basics basics();

  Kind kind();

  /** Refuses a channel that breaks a rule of its kind. */
  void check();

  /**
   * The channel as it is sent, where its timing follows from others of its cell. It refuses what
   * does not go with them. All have passed {@link #check}.
   */
  default FddChannel among(List<FddChannel> all) {
    return this;
  }

  /** What breaks the standard, but is still sent. Each text goes on from the channel's name. */
  default Stream<String> warnings() {
    return FddChannelRules.transportWarnings(this);
  }

  /** In the uplink, the DPCCH's. */
  FddSlotFormat format();

  /** The channelisation codes that carry the slot format, from 0. */
  List<Integer> codes();

  /** The sets of codes that a frame may use, by rising size, each with its data bits in a frame. */
  List<List<PhysicalCapacity>> options();

  /** Makes the coding chain, and refuses what it cannot carry. Empty for an uncoded channel. */
  Optional<Cctrch> coding();

  /** The pilot bits of a frame, slot after slot, as antenna 1 sends them. */
  byte[] pilots();

  /** In the uplink: its control code, which is in Q, and those of its widest option. */
  default List<BranchCode> branchCodes() {
    List<BranchCode> all = new ArrayList<>(List.of(BranchCode.q(format().sf(), codes().get(0))));
    List<PhysicalCapacity> widest = options().get(options().size() - 1);
    for (int n = 0; n < widest.size(); n++) {
      all.add(new BranchCode(widest.get(n).sf(), widest.get(n).code(), n % 2 == 1));
    }
    return all;
  }

  /** As {@link AirChannel#contents}. */
  default LongFunction<Optional<AirChannel.Content>> contents(
      FddChannelPlan plan, TrafficSource traffic) {
    return new FrameBits(plan, traffic)::content;
  }

  /** A new one, for one thread. */
  default ChannelProcessor processor() {
    return new SlotProcessor(this);
  }

  /** A kind with no data of the user's has zeros, which is a CPICH's sequence. */
  default FddPayload payload() {
    return FddPayload.ZEROS;
  }

  /** What the processor takes where there is no {@link #coding}. */
  default FrameData uncodedData() {
    List<PhysicalCapacity> codes = options().get(0);
    return payload() instanceof FddPayload.Uncoded uncoded
        ? FrameData.of(uncoded.data(), frames(), codes)
        : TestModelData.of(kind(), codes);
  }

  /** What fills its data fields. It may follow from the cell's other channels. */
  default ChannelPayload payloadIn(CellPayloads cell) {
    Optional<Cctrch> coding = coding();
    return coding.isPresent() ? coding.get() : uncodedData();
  }

  /** Whether its uncoded data says which bits are silent, or how strong they are. */
  default boolean dataHasSilence() {
    return false;
  }

  /** A new reader, for a channel of grants, commands or indicators. */
  default Optional<Signalling> signalling() {
    return Optional.empty();
  }

  /** The frames that have bits. */
  default FramePattern frames() {
    return FramePattern.ALWAYS;
  }

  /** What repeats in it, beside its data and its TPC commands. */
  default Stream<Cycle> cycles() {
    return Stream.empty();
  }

  /** The Ec/Ior of pilot, TPC and TFCI bits, where that differs from {@link #power}. */
  default Optional<PowerPlan> controlPower() {
    return Optional.empty();
  }

  default boolean hasTfci() {
    return false;
  }

  /** Whether another channel tells its formats, so that a receiver takes the described ones. */
  default boolean borrowsTfci() {
    return false;
  }

  /** The commands of successive slots, repeated. */
  default CommandPattern tpc() {
    return CommandPattern.NONE;
  }

  default boolean sttd() {
    return false;
  }

  /** {@link #PRIMARY_CPICH}, or the name of an S-CPICH. */
  default String phaseReference() {
    return PRIMARY_CPICH;
  }

  @Override
  default String name() {
    return basics().name();
  }

  default int scramblingCode() {
    return basics().scramblingCode();
  }

  default int offsetChips() {
    return basics().offsetChips();
  }

  default PowerPlan power() {
    return basics().power();
  }

  @Override
  default Origin origin() {
    return basics().origin();
  }

  default List<TransportChannel> transport() {
    return payload() instanceof FddPayload.Coded coded ? coded.transport() : List.of();
  }
}
