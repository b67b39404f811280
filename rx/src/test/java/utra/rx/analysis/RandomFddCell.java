package utra.rx.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.fdd.FddLayout;
import utra.core.fdd.FddSlotFormat;
import utra.core.plan.CellSet;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportChannel.Coding;
import utra.core.plan.fdd.FddCellContent;
import utra.core.plan.fdd.FddChannel;
import utra.core.plan.fdd.FddChannel.Kind;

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
    keepIfValid(
        FddChannel.builder("beam", Kind.S_CPICH)
            .codes(List.of(4 + random.nextInt(252)))
            .scramblingCode(secondary ? random.nextInt(16) : 0)
            .phaseDegrees(random.nextInt(360))
            .power(PowerPlan.steady(-12))
            .build());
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
              .allMatch(coding -> coding.highestCodeRate() <= 0.75);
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
    FddChannel.Builder channel =
        FddChannel.builder(name, kind)
            .slotFormat(format)
            .codes(twoCodes ? List.of(first, first + 1) : List.of(first))
            .scramblingCode(secondary && dedicated ? random.nextInt(16) : 0)
            .offsetChips(256 * random.nextInt(150))
            .power(PowerPlan.steady(db))
            .sttd(diversity && random.nextBoolean());
    if (dedicated) {
      channel.tpc(Integer.toBinaryString(random.nextInt(64)));
      channel.phaseReference(random.nextInt(3) == 0 ? "beam" : FddChannel.PRIMARY_CPICH);
    }
    addContent(channel, kind, slot);
    return channel.build();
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

  private void addContent(FddChannel.Builder channel, Kind kind, FddSlotFormat slot) {
    if (kind == Kind.PICH) {
      List<Integer> paged = List.of(random.nextInt(18));
      channel.paging(new FddChannel.Paging(18 << random.nextInt(4), paged, List.of()));
    } else if (kind != Kind.F_DPCH && random.nextInt(4) > 0) {
      channel.transport(transport(kind, slot)).flexiblePositions(random.nextBoolean());
    }
  }

  private List<TransportChannel> transport(Kind kind, FddSlotFormat slot) {
    int count = 1 + random.nextInt(2);
    int frameBits = slot.places(FddSlotFormat.Use.DATA).length;
    List<TransportChannel> all = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int ttiFrames = pick(1, 2, 4);
      all.add(
          new TransportChannel(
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
