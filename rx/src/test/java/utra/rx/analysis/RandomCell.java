package utra.rx.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.plan.CellSet;
import utra.core.plan.CommandPattern;
import utra.core.plan.DataSource;
import utra.core.plan.FramePattern;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportChannel.Coding;
import utra.core.tdd.CellLayout;
import utra.core.tdd.Modulation;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddChannel.Kind;
import utra.core.tdd.TddSlot;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.SubFrameSettings;
import utra.core.tdd128.Tdd128;
import utra.core.tdd384.SchSettings;
import utra.core.tdd384.Tdd384;
import utra.core.tdd384.Tdd384Rules;
import utra.testing.Chains;
import utra.testing.TddCellBuilder;
import utra.testing.TddChannelBuilder;
import utra.testing.TddSlotBuilder;
import utra.testing.TestTransports;

/**
 * Draws a valid cell, with powers within 15 dB and code rates of 0.75 or less. It draws freely, and
 * keeps each slot setting and channel that the rules accept.
 */
final class RandomCell {
  private static final int TRIES = 40;

  private final Random random;
  private final Edition edition;
  private final boolean narrow;
  private final int timeSlots;
  private TddCell cell;

  RandomCell(long seed) {
    this(Mode.TDD384, seed);
  }

  RandomCell(Mode mode, long seed) {
    narrow = mode == Mode.TDD128;
    timeSlots = narrow ? SubFrame.SLOTS : Tdd384.SLOTS_PER_FRAME;
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    edition = pick(Edition.values());
    cell = narrow ? bareNarrowCell() : bareWideCell();
    for (int slot = 0; slot < timeSlots; slot++) {
      if (random.nextBoolean()) {
        TddSlotBuilder settings =
            TddSlotBuilder.of(slot).allocation(pick(TddSlot.Allocation.values()));
        if (random.nextBoolean()) {
          settings.midambles(narrow ? 2 + 2 * random.nextInt(8) : pick(3, 4, 6, 8, 16));
        }
        keepIfValid(TddCellBuilder.of(cell).slot(settings.build()).build());
      }
    }
    for (int i = 0; i < (narrow ? 2 : 1) * TRIES; i++) {
      keepIfValid(TddCellBuilder.of(cell).channel(channel("c" + i)).build());
    }
    if (random.nextInt(5) == 0) {
      keepIfValid(TddCellBuilder.of(cell).downlink(false).build());
    }
  }

  private TddCell bareWideCell() {
    int schCase = 1 + random.nextInt(edition == Edition.FINAL ? 2 : 3);
    return TddCellBuilder.tdd384()
        .parameter(random.nextInt(128))
        .sync(
            new SchSettings(
                schCase,
                random.nextInt(schCase == 1 ? 15 : 7),
                schCase == 3 ? random.nextInt(8) : 0))
        .beaconDiversity(random.nextInt(4) == 0)
        .tstd(random.nextInt(4) == 0)
        .build();
  }

  private TddCell bareNarrowCell() {
    int diversity = random.nextInt(5);
    return TddCellBuilder.tdd128()
        .parameter(random.nextInt(128))
        .sync(
            new SubFrameSettings(
                random.nextBoolean(), OptionalInt.of(1 + random.nextInt(5)), List.of()))
        .beaconDiversity(diversity == 0)
        .tstd(diversity == 1)
        .build();
  }

  TddCell cell() {
    return cell;
  }

  Scenario scenario() {
    return narrow ? narrowScenario(cell) : scenario(cell, edition);
  }

  static Scenario narrowScenario(TddCell cell) {
    PlacedCell placed = new PlacedCell("a", PowerPlan.steady(0), 0, 0, cell, Origin.BUILT_IN);
    return Scenario.builder()
        .mode(Mode.TDD128)
        .cell(cell.parameter())
        .cycle(SubFrameSettings.of(cell).cycling())
        .description(new CellSet(List.of(placed)))
        .build();
  }

  static Scenario scenario(TddCell cell, Edition edition) {
    PlacedCell placed = new PlacedCell("a", PowerPlan.steady(0), 0, 0, cell, Origin.BUILT_IN);
    return Scenario.builder()
        .edition(edition)
        .cell(cell.parameter())
        .schCase(SchSettings.of(cell).schCase())
        .schSlot(cell.pccpchSlot())
        .schBits(SchSettings.of(cell).bits())
        .description(new CellSet(List.of(placed)))
        .build();
  }

  private void keepIfValid(TddCell candidate) {
    try {
      CellLayout layout =
          narrow
              ? CellLayout.of(candidate, Tdd128.RULES)
              : CellLayout.of(candidate, Tdd384Rules.of(edition));
      if (layout.channels().stream()
          .flatMap(channel -> channel.coding().stream())
          .allMatch(coding -> Chains.highestCodeRate(coding) <= 0.75)) {
        cell = candidate;
      }
    } catch (UtraException refused) {
      // The draw broke a rule.
    }
  }

  private TddChannel channel(String name) {
    Kind kind =
        pick(
            Kind.DPCH,
            Kind.DPCH,
            Kind.DPCH,
            Kind.S_CCPCH,
            Kind.PICH,
            Kind.PDSCH,
            Kind.PUSCH,
            Kind.PRACH);
    boolean uplink = isUplink(kind);
    boolean plain = kind == Kind.PICH || kind == Kind.PRACH;
    int sf = spreadingFactor(kind, uplink);
    int tfciBits = plain ? 0 : pick(0, 4, 8, 16, 32);
    List<TddChannel.Code> codes = codes(kind, plain, uplink, sf, tfciBits > 0);
    TddChannelBuilder channel =
        TddChannelBuilder.of(name, kind)
            .uplink(uplink)
            .burstType(burstType(kind, uplink))
            .codes(codes)
            .tfciBits(tfciBits)
            .interleaveBySlot(!narrow && random.nextBoolean())
            .puncturingLimit(0.4);
    drawModulationAndCommands(channel, kind, tfciBits);
    if (random.nextInt(5) > 0) {
      channel.power(PowerPlan.steady(random.nextDouble(-18, -3)));
    }
    if (kind == Kind.PICH) {
      return channel
          .frames(new FramePattern(4, random.nextInt(3), 2))
          .paging(
              new TddChannel.Paging(
                  pick(2, 4, 8), List.of(random.nextInt(15), 15 + random.nextInt(15)), "", 4, 1))
          .build();
    }
    if (kind == Kind.PRACH && !narrow) {
      channel.randomAccess(new TddChannel.RandomAccess(random.nextBoolean(), random.nextBoolean()));
    }
    boolean gaps = random.nextInt(5) == 0;
    if (gaps) {
      channel.frames(new FramePattern(8, 4 * random.nextInt(2), 4));
    }
    List<TransportChannel> transport = new ArrayList<>();
    int capacity = codes.size() * (narrow ? 1800 : 3200) / sf;
    for (int i = plain ? 1 : random.nextInt(3); i > 0; i--) {
      transport.add(transport("t" + i, kind, capacity, tfciBits > 0, gaps));
    }
    return channel
        .transport(transport)
        .variableSf(uplink && !plain && random.nextInt(3) == 0)
        .build();
  }

  private int burstType(Kind kind, boolean uplink) {
    if (narrow) {
      return 1;
    }
    return kind == Kind.PRACH ? 3 : 1 + random.nextInt(uplink ? 3 : 2);
  }

  private void drawModulationAndCommands(TddChannelBuilder channel, Kind kind, int tfciBits) {
    if (!narrow || kind.hasFixedFormat()) {
      return;
    }
    if (kind != Kind.S_CCPCH && random.nextBoolean()) {
      channel.modulation(Modulation.PSK8).tfciBits(tfciBits * 3 / 2);
    }
    if (kind != Kind.S_CCPCH && random.nextBoolean()) {
      channel
          .tpc(CommandPattern.of("011"))
          .ss(CommandPattern.of("1-0-0"))
          .repeatCommands(random.nextBoolean());
    }
  }

  private List<TddChannel.Code> pichCodes() {
    int slot = random.nextInt(timeSlots);
    int first = 1 + 2 * random.nextInt(8);
    return IntStream.of(first, first + 1)
        .mapToObj(code -> new TddChannel.Code(slot, 16, code, OptionalInt.empty(), false))
        .toList();
  }

  private boolean isUplink(Kind kind) {
    return kind == Kind.PUSCH || kind == Kind.PRACH || (kind == Kind.DPCH && random.nextBoolean());
  }

  private int spreadingFactor(Kind kind, boolean uplink) {
    return kind == Kind.PRACH
        ? pick(8, 16)
        : uplink ? pick(1, 2, 4, 8, 16) : pick(16, 16, 16, 16, 1);
  }

  private List<TddChannel.Code> codes(
      Kind kind, boolean single, boolean uplink, int sf, boolean tfci) {
    if (narrow && kind == Kind.PICH) {
      return pichCodes();
    }
    List<TddChannel.Code> codes = new ArrayList<>();
    int firstSlot = random.nextInt(timeSlots);
    int slots = single ? 1 : pick(1, 1, 2);
    int inSlot = single || sf == 1 ? 1 : 1 + random.nextInt(uplink ? 2 : 6);
    int firstCode = 1 + random.nextInt(sf - inSlot + 1);
    OptionalInt midamble =
        random.nextInt(3) == 0 ? OptionalInt.of(1 + random.nextInt(8)) : OptionalInt.empty();
    for (int i = 0; i < slots * inSlot; i++) {
      codes.add(
          new TddChannel.Code(
              (firstSlot + i / inSlot) % timeSlots, sf, firstCode + i % inSlot, midamble, tfci));
    }
    return codes;
  }

  private TransportChannel transport(
      String name, Kind carrier, int capacity, boolean mayVary, boolean gaps) {
    TransportChannel.Kind kind =
        switch (carrier) {
          case S_CCPCH -> pick(TransportChannel.Kind.FACH, TransportChannel.Kind.PCH);
          case PRACH -> TransportChannel.Kind.RACH;
          case PDSCH -> TransportChannel.Kind.DSCH;
          case PUSCH -> TransportChannel.Kind.USCH;
          default -> TransportChannel.Kind.DCH;
        };
    int ttiFrames = pick(1, 2, 4);
    // Between gaps, a TTI with no block might be the only one that is sent.
    List<Integer> blocks =
        mayVary && random.nextBoolean()
            ? List.of(2, Math.max(random.nextInt(2), gaps ? 1 : 0))
            : List.of(1);
    int blockBits = 1 + random.nextInt(capacity * ttiFrames / 2 / blocks.get(0));
    Coding coding = pick(Coding.CONVOLUTIONAL_HALF, Coding.CONVOLUTIONAL_THIRD, Coding.TURBO);
    DataSource data =
        pick(new DataSource.Pn9(), new DataSource.Pn15(), new DataSource.Pattern("0010111"));
    return TestTransports.channel(
        name,
        kind,
        ttiFrames,
        blockBits,
        blocks,
        pick(0, 8, 12, 16, 24),
        coding,
        128 + random.nextInt(129),
        data,
        Origin.BUILT_IN);
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
