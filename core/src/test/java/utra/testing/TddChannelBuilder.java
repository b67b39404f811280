package utra.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.core.plan.CommandPattern;
import utra.core.plan.DataSource;
import utra.core.plan.FramePattern;
import utra.core.plan.Origin;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;
import utra.core.tdd.Modulation;
import utra.core.tdd.Recipients;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddChannel.Code;
import utra.core.tdd.TddChannel.Commands;
import utra.core.tdd.TddChannel.Kind;
import utra.core.tdd.TddChannel.Paging;
import utra.core.tdd.TddChannel.Payload;
import utra.core.tdd.TddChannel.RandomAccess;
import utra.core.tdd.TddChannel.Resources;

/**
 * Makes a test's channel of any kind, from the defaults of a cell file. It drops what the kind
 * lacks.
 */
public final class TddChannelBuilder {
  /** Up and down in turn leave the other end's power where it is. */
  private static final CommandPattern STEADY_TPC = CommandPattern.of("10");

  private final String name;
  private final Kind kind;
  private boolean uplink;
  private int burstType;
  private final List<Code> codes = new ArrayList<>();
  private Optional<PowerPlan> power = Optional.empty();
  private FramePattern frames = FramePattern.ALWAYS;
  private int tfciBits;
  private Optional<CommandPattern> tpc = Optional.empty();
  private CommandPattern ss = CommandPattern.NONE;
  private boolean repeatCommands;
  private Modulation modulation = Modulation.QPSK;
  private boolean variableSf;
  private List<TransportChannel> transport = List.of();
  private DataSource rawData = new DataSource.Pn9();
  private double puncturingLimit = Payload.Coded.LEAST_PUNCTURING_LIMIT;
  private boolean interleaveBySlot;
  private boolean fewerCodes;
  private Paging paging = Paging.NOBODY;
  private RandomAccess randomAccess = new RandomAccess(false, false);
  private Origin origin = Origin.BUILT_IN;

  public static TddChannelBuilder of(String name, Kind kind) {
    return new TddChannelBuilder(name, kind);
  }

  private TddChannelBuilder(String name, Kind kind) {
    this.name = name;
    this.kind = kind;
    uplink = kind.isUplinkOnly();
    burstType = kind == Kind.PRACH ? 3 : 1;
  }

  /** Adds one. */
  public TddChannelBuilder code(Code code) {
    return codes(List.of(code));
  }

  /** Adds a code whose midamble is not stated. */
  public TddChannelBuilder code(int slot, int sf, int code) {
    return code(new Code(slot, sf, code));
  }

  /** Adds these. */
  public TddChannelBuilder codes(List<Code> more) {
    codes.addAll(more);
    return this;
  }

  public TddChannelBuilder power(PowerPlan value) {
    power = Optional.of(value);
    return this;
  }

  /** Unless it is stated, an uplink DPCH has a TPC, and so has a PUSCH with a TFCI. */
  public TddChannelBuilder tpc(CommandPattern value) {
    tpc = Optional.of(value);
    return this;
  }

  public TddChannelBuilder uplink(boolean value) {
    uplink = value;
    return this;
  }

  public TddChannelBuilder burstType(int value) {
    burstType = value;
    return this;
  }

  public TddChannelBuilder frames(FramePattern value) {
    frames = value;
    return this;
  }

  public TddChannelBuilder tfciBits(int value) {
    tfciBits = value;
    return this;
  }

  public TddChannelBuilder ss(CommandPattern value) {
    ss = value;
    return this;
  }

  public TddChannelBuilder repeatCommands(boolean value) {
    repeatCommands = value;
    return this;
  }

  public TddChannelBuilder modulation(Modulation value) {
    modulation = value;
    return this;
  }

  public TddChannelBuilder variableSf(boolean value) {
    variableSf = value;
    return this;
  }

  public TddChannelBuilder transport(List<TransportChannel> value) {
    transport = value;
    return this;
  }

  public TddChannelBuilder rawData(DataSource value) {
    rawData = value;
    return this;
  }

  public TddChannelBuilder puncturingLimit(double value) {
    puncturingLimit = value;
    return this;
  }

  public TddChannelBuilder interleaveBySlot(boolean value) {
    interleaveBySlot = value;
    return this;
  }

  public TddChannelBuilder fewerCodes(boolean value) {
    fewerCodes = value;
    return this;
  }

  public TddChannelBuilder paging(Paging value) {
    paging = value;
    return this;
  }

  public TddChannelBuilder randomAccess(RandomAccess value) {
    randomAccess = value;
    return this;
  }

  public TddChannelBuilder origin(Origin value) {
    origin = value;
    return this;
  }

  public TddChannel build() {
    Resources resources =
        new Resources(name, codes, burstType, power, frames, Optional.empty(), origin);
    Payload payload =
        transport.isEmpty()
            ? new Payload.Uncoded(rawData)
            : new Payload.Coded(transport, puncturingLimit, interleaveBySlot, fewerCodes);
    return switch (kind) {
      case P_CCPCH -> new TddChannel.Pccpch(resources, payload);
      case S_CCPCH -> new TddChannel.Sccpch(resources, payload, modulation, tfciBits);
      case PICH -> new TddChannel.Pich(resources, paging);
      case DPCH ->
          new TddChannel.Dpch(
              resources, payload, modulation, tfciBits, commands(), uplink, variableSf);
      case PDSCH ->
          new TddChannel.Pdsch(
              resources, payload, modulation, tfciBits, commands(), Recipients.NONE);
      case PUSCH ->
          new TddChannel.Pusch(resources, payload, modulation, tfciBits, commands(), variableSf);
      case PRACH -> new TddChannel.Prach(resources, payload, randomAccess);
    };
  }

  private Commands commands() {
    boolean needsTpc = uplink && (kind == Kind.DPCH || (kind == Kind.PUSCH && tfciBits > 0));
    return new Commands(
        tpc.orElse(needsTpc ? STEADY_TPC : CommandPattern.NONE), ss, repeatCommands);
  }
}
