package utra.rx.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.fdd.DownlinkChannel.Beam;
import utra.core.fdd.FddCellContent;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddChannel.Basics;
import utra.core.fdd.FddChannel.Kind;
import utra.core.fdd.FddDownlinkDpch;
import utra.core.fdd.FddLayout;
import utra.core.fdd.FddPayload;
import utra.core.fdd.FddPich;
import utra.core.fdd.FddSccpch;
import utra.core.fdd.FddSlotFormat;
import utra.core.fdd.FractionalDpch;
import utra.core.fdd.PayloadChannel.Slots;
import utra.core.fdd.SecondaryCpich;
import utra.core.plan.CellSet;
import utra.core.plan.CommandPattern;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportChannel.Coding;
import utra.testing.Chains;
import utra.testing.TestTransports;

/**
 * Draws a valid FDD downlink, with code rates of 0.75 or less. It draws freely, and keeps each
 * channel that the rules accept. A secondary scrambling code is orthogonal to nothing, so a cell
 * that uses one gets only a few channels, of high spreading factors.
 */
final class RandomFddCell {
  private static final int TRIES = 24;

  private final Random random;
  private final boolean secondary;
  private final boolean diversity;
  private final boolean tstd;
  private final boolean ocns;
  private final int code;
  private final List<FddChannel> channels = new ArrayList<>();

  RandomFddCell(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    code = random.nextInt(512);
    secondary = random.nextInt(4) == 0;
    diversity = random.nextInt(3) == 0;
    tstd = random.nextInt(4) == 0;
    ocns = !secondary && random.nextBoolean();
    int pilotCode = 4 + random.nextInt(252);
    Basics pilot =
        new Basics(
            "beam", secondary ? random.nextInt(16) : 0, 0, PowerPlan.steady(-12), Origin.BUILT_IN);
    keepIfValid(new SecondaryCpich(pilot, pilotCode, random.nextInt(360)));
    for (int i = 0; i < TRIES && channels.size() < (secondary ? 3 : 7); i++) {
      keepIfValid(channel("c" + i));
    }
  }

  List<FddChannel> channels() {
    return channels;
  }

  Scenario scenario() {
    return scenario(cell());
  }

  static Scenario scenario(FddCellContent cell) {
    return Scenario.builder()
        .mode(Mode.FDD)
        .cell(cell.scramblingCode())
        .description(new CellSet(List.of(placed(cell))))
        .build();
  }

  /** With the common channels at their usual levels. */
  static FddCellContent cell(
      int code, boolean diversity, boolean tstd, boolean ocns, List<FddChannel> channels) {
    FddCellContent plain = FddCellContent.of(code, channels);
    return new FddCellContent(
        code,
        plain.cpichPower(),
        plain.pccpchPower(),
        plain.schPower(),
        diversity,
        tstd,
        true,
        true,
        ocns ? OptionalDouble.of(0) : OptionalDouble.empty(),
        channels,
        DataSource.SystemInformation.PENDING,
        Origin.BUILT_IN);
  }

  private FddCellContent cell() {
    return cell(code, diversity, tstd, ocns, channels);
  }

  private static PlacedCell placed(FddCellContent cell) {
    return new PlacedCell("a", PowerPlan.steady(0), 0, 0, cell, Origin.BUILT_IN);
  }

  private void keepIfValid(FddChannel candidate) {
    channels.add(candidate);
    boolean valid;
    try {
      valid =
          FddLayout.of(placed(cell())).channels().stream()
              .flatMap(channel -> channel.coding().stream())
              .allMatch(coding -> Chains.highestCodeRate(coding) <= 0.75);
    } catch (UtraException refused) {
      valid = false;
    }
    if (!valid) {
      channels.remove(candidate);
    }
  }

  private FddChannel channel(String name) {
    Kind kind = pick(Kind.DPCH, Kind.DPCH, Kind.DPCH, Kind.S_CCPCH, Kind.F_DPCH, Kind.PICH);
    int format = format(kind);
    FddSlotFormat slot = slot(kind, format);
    boolean dedicated = kind == Kind.DPCH || kind == Kind.F_DPCH;
    int first = random.nextInt(slot.sf());
    boolean twoCodes = kind == Kind.DPCH && !secondary && random.nextInt(5) == 0;
    double db = secondary || slot.sf() <= 16 ? -10 : -random.nextInt(12, 18);
    Basics basics =
        new Basics(
            name,
            secondary && dedicated ? random.nextInt(16) : 0,
            256 * random.nextInt(150),
            PowerPlan.steady(db),
            Origin.BUILT_IN);
    boolean sttd = diversity && random.nextBoolean();
    if (kind == Kind.PICH) {
      List<Integer> paged = List.of(random.nextInt(18));
      return new FddPich(basics, first, sttd, 18 << random.nextInt(4), paged, List.of());
    }
    if (kind == Kind.S_CCPCH) {
      return new FddSccpch(basics, Slots.of(format), first, sttd, payload(kind, slot));
    }
    CommandPattern tpc = CommandPattern.of(Integer.toBinaryString(random.nextInt(64)));
    Beam beam = new Beam(sttd, random.nextInt(3) == 0 ? "beam" : FddChannel.PRIMARY_CPICH);
    List<Integer> codes = twoCodes ? List.of(first, first + 1) : List.of(first);
    return kind == Kind.F_DPCH
        ? new FractionalDpch(basics, format, first, beam, tpc)
        : new FddDownlinkDpch(basics, Slots.of(format), codes, beam, tpc, payload(kind, slot));
  }

  private int format(Kind kind) {
    return switch (kind) {
      case DPCH -> random.nextInt(secondary ? 8 : FddSlotFormat.DPCH_FORMATS);
      case S_CCPCH -> random.nextInt(secondary ? 4 : FddSlotFormat.SCCPCH_FORMATS);
      case F_DPCH -> random.nextInt(FddSlotFormat.FDPCH_FORMATS);
      default -> 0;
    };
  }

  private static FddSlotFormat slot(Kind kind, int format) {
    return switch (kind) {
      case DPCH -> FddSlotFormat.dpch(format);
      case S_CCPCH -> FddSlotFormat.sccpch(format);
      default -> FddSlotFormat.PLAIN;
    };
  }

  private FddPayload payload(Kind kind, FddSlotFormat slot) {
    return random.nextInt(4) > 0
        ? new FddPayload.Coded(transport(kind, slot), random.nextBoolean())
        : FddPayload.PN9;
  }

  private List<TransportChannel> transport(Kind kind, FddSlotFormat slot) {
    int count = 1 + random.nextInt(2);
    int frameBits = slot.places(FddSlotFormat.Use.DATA).length;
    List<TransportChannel> all = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int ttiFrames = pick(1, 2, 4);
      all.add(
          TestTransports.channel(
              "t" + i,
              kind == Kind.DPCH ? TransportChannel.Kind.DCH : TransportChannel.Kind.FACH,
              ttiFrames,
              1 + random.nextInt(Math.min(5000, frameBits * ttiFrames / count / 4)),
              random.nextInt(3) == 0 ? List.of(1, 0, 2) : List.of(1),
              pick(8, 12, 16, 24),
              pick(Coding.CONVOLUTIONAL_HALF, Coding.CONVOLUTIONAL_THIRD, Coding.TURBO),
              random.nextInt(200, 257),
              new DataSource.Pn9(),
              Origin.BUILT_IN));
    }
    return all;
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
