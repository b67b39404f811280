package utra.core.tdd;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import utra.core.plan.CommandPattern;
import utra.core.plan.DataSource;
import utra.core.plan.FramePattern;
import utra.core.plan.NamedPart;
import utra.core.plan.Origin;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;

/**
 * One CCTrCH on its physical channels, or a PICH (TS 25.221 5.2, 5.3). Each kind has only its own
 * fields. Asked for another's, it answers as a downlink QPSK burst with no control bits does.
 */
public sealed interface TddChannel extends NamedPart {

  Kind kind();

  Resources resources();

  /** Applies the rules that are this kind's own in both options. */
  default void check(ChannelRules rules) {
    rules.anySfOfItsDirection();
    rules.variableSfFollowsUplinkRate();
  }

  @Override
  default String name() {
    return resources().name();
  }

  default List<Code> codes() {
    return resources().codes();
  }

  default int burstType() {
    return resources().burstType();
  }

  default Optional<PowerPlan> power() {
    return resources().power();
  }

  default FramePattern frames() {
    return resources().frames();
  }

  @Override
  default Origin origin() {
    return resources().origin();
  }

  default Optional<BeamWeights> beam() {
    return resources().beam();
  }

  default Recipients recipients() {
    return Recipients.NONE;
  }

  default boolean uplink() {
    return kind().isUplinkOnly();
  }

  default Modulation modulation() {
    return Modulation.QPSK;
  }

  /** The coded bits of the TFCI: 0, 4, 8, 16 or 32; with 8PSK, half as many again. */
  default int tfciBits() {
    return 0;
  }

  default Commands commands() {
    return Commands.NONE;
  }

  /** Whether a frame with fewer bits moves along the code tree's lower branch. */
  default boolean variableSf() {
    return false;
  }

  /** None for a channel that is not coded. */
  default List<TransportChannel> transport() {
    return coded().map(Payload.Coded::transport).orElse(List.of());
  }

  /** Its longest TTI. That of a channel that is not coded is a frame. */
  default int ttiFrames() {
    return transport().stream().mapToInt(TransportChannel::ttiFrames).max().orElse(1);
  }

  default boolean mayUseFewerCodes() {
    return coded().filter(Payload.Coded::fewerCodes).isPresent();
  }

  /** The data that it sends as it comes, if it does. */
  default Optional<DataSource> uncoded() {
    return this instanceof DataChannel data && data.payload() instanceof Payload.Uncoded uncoded
        ? Optional.of(uncoded.data())
        : Optional.empty();
  }

  /** Its CCTrCH, if it has one. */
  default Optional<Payload.Coded> coded() {
    return this instanceof DataChannel data && data.payload() instanceof Payload.Coded coded
        ? Optional.of(coded)
        : Optional.empty();
  }

  default boolean carries(TransportChannel.Kind transportKind) {
    return transport().stream().anyMatch(one -> one.kind() == transportKind);
  }

  /** A channel that carries data. */
  sealed interface DataChannel extends TddChannel {
    Payload payload();
  }

  /** With no codes, it lies on the beacon's. */
  record Pccpch(Resources resources, Payload payload) implements DataChannel {
    @Override
    public Kind kind() {
      return Kind.P_CCPCH;
    }

    @Override
    public void check(ChannelRules rules) {
      rules.onlySf16();
    }
  }

  /** It carries the FACH and the PCH. */
  record Sccpch(Resources resources, Payload payload, Modulation modulation, int tfciBits)
      implements DataChannel {
    @Override
    public Kind kind() {
      return Kind.S_CCPCH;
    }

    @Override
    public void check(ChannelRules rules) {
      rules.onlySf16();
    }
  }

  /** It sends the paging indicators. */
  record Pich(Resources resources, Paging paging) implements TddChannel {
    @Override
    public Kind kind() {
      return Kind.PICH;
    }

    @Override
    public void check(ChannelRules rules) {
      rules.onlySf16();
      rules.indicatorLength(paging.indicatorSymbols());
    }
  }

  /** In the uplink, one of burst type 3 is the handover access burst. */
  record Dpch(
      Resources resources,
      Payload payload,
      Modulation modulation,
      int tfciBits,
      Commands commands,
      boolean uplink,
      boolean variableSf)
      implements DataChannel {
    @Override
    public Kind kind() {
      return Kind.DPCH;
    }

    /** A downlink of QPSK with no commands. */
    public Dpch(Resources resources, Payload payload, int tfciBits) {
      this(resources, payload, Modulation.QPSK, tfciBits, Commands.NONE, false, false);
    }

    public Dpch on(Resources other) {
      return new Dpch(other, payload, modulation, tfciBits, commands, uplink, variableSf);
    }
  }

  /** The downlink shared channel. */
  record Pdsch(
      Resources resources,
      Payload payload,
      Modulation modulation,
      int tfciBits,
      Commands commands,
      Recipients recipients)
      implements DataChannel {
    @Override
    public Kind kind() {
      return Kind.PDSCH;
    }
  }

  /** The uplink shared channel. */
  record Pusch(
      Resources resources,
      Payload payload,
      Modulation modulation,
      int tfciBits,
      Commands commands,
      boolean variableSf)
      implements DataChannel {
    @Override
    public Kind kind() {
      return Kind.PUSCH;
    }
  }

  /** The random access burst. */
  record Prach(Resources resources, Payload payload, RandomAccess access) implements DataChannel {
    @Override
    public Kind kind() {
      return Kind.PRACH;
    }
  }

  /** The kinds by name, each with the transport channels that it may carry (TS 25.221 6). */
  enum Kind {
    P_CCPCH(TransportChannel.Kind.BCH),
    S_CCPCH(TransportChannel.Kind.FACH, TransportChannel.Kind.PCH),
    PICH,
    DPCH(TransportChannel.Kind.DCH),
    PDSCH(TransportChannel.Kind.DSCH),
    PUSCH(TransportChannel.Kind.USCH),
    PRACH(TransportChannel.Kind.RACH);

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<TransportChannel.Kind> carried;

    Kind(TransportChannel.Kind... carried) {
      this.carried = List.of(carried);
    }

    /** The usual one first. */
    public List<TransportChannel.Kind> carried() {
      return carried;
    }

    /** Such as P-CCPCH. */
    public String label() {
      return name().replace('_', '-');
    }

    public boolean isUplinkOnly() {
      return this == PUSCH || this == PRACH;
    }

    /** Whether it never has a TFCI. */
    public boolean hasFixedFormat() {
      return this == P_CCPCH || this == PICH || this == PRACH;
    }
  }

  /**
   * What every channel has: its name, and where, when and how strongly it is sent.
   *
   * @param codes in the order of the allocation message
   * @param burstType from 1; an option with one traffic burst has only that
   * @param power the Ec/Ior of each code; where empty, the reference power
   * @param beam where empty, it is sent from the first antenna, or as the cell's diversity has it
   */
  record Resources(
      String name,
      List<Code> codes,
      int burstType,
      Optional<PowerPlan> power,
      FramePattern frames,
      Optional<BeamWeights> beam,
      Origin origin)
      implements NamedPart {
    public Resources {
      codes = List.copyOf(codes);
    }

    /** In every frame, with burst type 1 and the reference power. */
    public static Resources of(String name, List<Code> codes) {
      return new Resources(
          name, codes, 1, Optional.empty(), FramePattern.ALWAYS, Optional.empty(), Origin.BUILT_IN);
    }

    public Resources withCodes(List<Code> other) {
      return new Resources(name, other, burstType, power, frames, beam, origin);
    }

    public Resources withPower(PowerPlan other) {
      return new Resources(name, codes, burstType, Optional.of(other), frames, beam, origin);
    }

    public Resources withFrames(FramePattern other) {
      return new Resources(name, codes, burstType, power, other, beam, origin);
    }
  }

  /**
   * One physical channel.
   *
   * @param code k, from 1
   * @param midamble k, from 1, where the user states it
   * @param carriesTfci whether its slot carries the TFCI; the edition says on which code. Where no
   *     code is marked, the first slot does.
   */
  record Code(int slot, int sf, int code, OptionalInt midamble, boolean carriesTfci) {
    public Code(int slot, int sf, int code) {
      this(slot, sf, code, OptionalInt.empty(), false);
    }
  }

  /** What the data fields carry. */
  sealed interface Payload {
    /** Bits that are sent as they come. */
    record Uncoded(DataSource data) implements Payload {}

    /**
     * A CCTrCH.
     *
     * @param puncturingLimit PL, 0.4 to 1
     * @param interleaveBySlot whether the second interleaver covers a slot rather than the frame
     * @param fewerCodes whether a frame takes only as many codes as the puncturing limit asks for
     */
    record Coded(
        List<TransportChannel> transport,
        double puncturingLimit,
        boolean interleaveBySlot,
        boolean fewerCodes)
        implements Payload {
      public static final double LEAST_PUNCTURING_LIMIT = 0.4;

      public Coded {
        transport = List.copyOf(transport);
      }

      /** On all its codes, interleaved by frame, and punctured as far as need be. */
      public static Coded of(List<TransportChannel> transport) {
        return new Coded(transport, LEAST_PUNCTURING_LIMIT, false, false);
      }

      public Coded carrying(List<TransportChannel> others) {
        return new Coded(others, puncturingLimit, interleaveBySlot, fewerCodes);
      }
    }
  }

  /**
   * The commands of successive sub-frames, or of frames in an option that has none.
   *
   * @param tpc empty where no command is sent
   * @param ss goes with the TPC in an option that has it, and holds where it is empty
   * @param repeated whether SS and TPC have 16/SF symbols each, or else one
   */
  record Commands(CommandPattern tpc, CommandPattern ss, boolean repeated) {
    public static final Commands NONE =
        new Commands(CommandPattern.NONE, CommandPattern.NONE, false);

    public boolean areSent() {
      return !tpc.isEmpty();
    }
  }

  /**
   * A PICH's part of the paging block (TS 25.221 5.3.7, 6.2.2). Its block starts at the offset of
   * the channel's frame pattern, whose length is N_PICH.
   *
   * @param indicatorSymbols L_PI: 2, 4 or 8
   * @param paged the values PI that are set
   * @param pch the S-CCPCH whose PCH block follows after {@code gapFrames}; empty for none
   * @param subChannels N_PCH, each of two frames
   */
  record Paging(
      int indicatorSymbols, List<Integer> paged, String pch, int gapFrames, int subChannels) {
    /** What a PICH sends unless it is told otherwise. */
    public static final Paging NOBODY = new Paging(4, List.of(), "", 2, 1);

    public Paging {
      paged = List.copyOf(paged);
    }
  }

  /** A PRACH's midambles (TS 25.221 5.3.3.3). */
  record RandomAccess(boolean oddShiftsOnly, boolean invertedCodeToo) {}
}
