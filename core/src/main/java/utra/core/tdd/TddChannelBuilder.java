package utra.core.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import utra.core.UtraException;
import utra.core.air.Limits;
import utra.core.plan.CommandPattern;
import utra.core.plan.DataSource;
import utra.core.plan.FramePattern;
import utra.core.plan.Origin;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;
import utra.core.tdd.TddChannel.Code;
import utra.core.tdd.TddChannel.Commands;
import utra.core.tdd.TddChannel.Kind;
import utra.core.tdd.TddChannel.Paging;
import utra.core.tdd.TddChannel.Payload;
import utra.core.tdd.TddChannel.RandomAccess;
import utra.core.tdd.TddChannel.Resources;

/**
 * Makes a channel of any kind from settings that come one by one, as a cell file's do. It holds the
 * defaults, and refuses a setting that the kind does not have. The planner checks the values.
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
  private RandomAccess randomAccess = RandomAccess.ALL_SHIFTS;
  private Origin origin = Origin.BUILT_IN;

  TddChannelBuilder(String name, Kind kind) {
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

  /** For a user's settings: one that the kind lacks is refused with the option's clause. */
  public TddChannel build(TddRules rules) {
    Optional<Function<TddRules, UtraException>> misfit = misfit(ofKind());
    if (misfit.isPresent()) {
      throw misfit.get().apply(rules);
    }
    return build();
  }

  /** For the program's own settings, among which one that the kind lacks is a bug. */
  public TddChannel build() {
    TddChannel channel = ofKind();
    if (misfit(channel).isPresent()) {
      throw new IllegalStateException(name + " has a setting that no " + kind.label() + " has");
    }
    return channel;
  }

  private TddChannel ofKind() {
    Resources resources = new Resources(name, codes, burstType, power, frames, origin);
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
      case PDSCH -> new TddChannel.Pdsch(resources, payload, modulation, tfciBits, commands());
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

  /** The refusal of the first setting that the channel does not give back. */
  private Optional<Function<TddRules, UtraException>> misfit(TddChannel channel) {
    String isA = "is a " + kind.label() + ", which ";
    Resources its = channel.resources();
    if (channel.uplink() != uplink) {
      String direction = channel.uplink() ? "uplink" : "downlink";
      String cure = "make it " + direction + ", or use a DPCH";
      return refusal(its, isA + "only the " + direction + " has", Clause.COMMON_CHANNELS, cure);
    } else if (kind != Kind.PICH && !paging.equals(Paging.NOBODY)) {
      return refusal(its, "has paging settings, but is no PICH", Clause.PICH, "remove them");
    } else if (kind != Kind.PRACH && !randomAccess.equals(RandomAccess.ALL_SHIFTS)) {
      String predicate = "has random access settings, but is no PRACH";
      return refusal(its, predicate, Clause.PRACH_MIDAMBLES, "remove them");
    } else if (channel.tfciBits() != tfciBits) {
      Clause clause = kind == Kind.PRACH ? Clause.PRACH_BURST : Clause.COMMON_CHANNELS;
      return refusal(its, isA + "has no TFCI", clause, "remove the TFCI");
    } else if (channel.variableSf() != variableSf) {
      return Optional.of(rules -> ChannelRules.fixedSf(its, rules));
    } else if (!channel.commands().equals(commands())) {
      return Optional.of(rules -> rules.noCommands(its));
    } else if (channel.modulation() != modulation) {
      return refusal(its, isA + "has QPSK", Clause.COMMON_CHANNELS, "remove its modulation");
    } else if (!channel.transport().equals(transport)) {
      TransportChannel first = transport.get(0);
      String problem = Limits.withArticle(kind.label()) + " cannot carry a " + first.kind();
      return Optional.of(
          rules ->
              first.origin().refusal(problem, rules.clause(Clause.TRANSPORT_MAPPING), "remove it"));
    }
    return Optional.empty();
  }

  private static Optional<Function<TddRules, UtraException>> refusal(
      Resources channel, String predicate, Clause clause, String cure) {
    return Optional.of(rules -> channel.refusal(predicate, rules.clause(clause), cure));
  }
}
