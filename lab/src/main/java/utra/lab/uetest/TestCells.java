package utra.lab.uetest;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.air.CodeUse;
import utra.core.air.SignalPlan;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CellContent;
import utra.core.plan.CellSet;
import utra.core.plan.DataSource;
import utra.core.plan.Network;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.rrc.RandomAccess;
import utra.lab.air.ControlCommand;

/**
 * What a test sends.
 *
 * @param listened the cells that a UE may call
 * @param atStart what is changed before the first frame
 * @param warnings of what differs from the description
 */
record TestCells(
    Scenario scenario,
    List<TestCell> listened,
    List<ControlCommand> atStart,
    List<String> warnings) {
  /** A cell further from the centre is on another carrier, whose uplink is not heard. */
  private static final double MOST_OFFSET_HZ = 20e3;

  /** Each cell costs a listener of its own. */
  private static final int MOST_LISTENED = 4;

  /** To another code group in every mode, so that the two cells share no code. */
  private static final int NUMBER_STEP = 8;

  private static final int LOCATION_AREAS = 65_534;

  /** The slots k that both SCH cases have. */
  private static final int SCH_SLOTS = 7;

  static TestCells asDescribed(Scenario described) {
    List<PlacedCell> cells = onCarrier(described);
    List<String> warnings =
        cells.size() > MOST_LISTENED
            ? List.of("calls to the first " + MOST_LISTENED + " cells alone are listened for")
            : List.of();
    List<TestCell> listened =
        cells.stream().limit(MOST_LISTENED).map(cell -> testCell(described, cell)).toList();
    return new TestCells(described, listened, List.of(), warnings);
  }

  /** Those that a monitor listens to. Unlike a test, it lets the scenario send an uplink. */
  static List<TestCell> monitored(Scenario sent) {
    List<TestCell> cells =
        AirInterfaces.plan(sent).placedCells().stream()
            .filter(cell -> Math.abs(cell.offsetHz()) <= MOST_OFFSET_HZ)
            .limit(MOST_LISTENED)
            .map(cell -> testCell(sent, cell))
            .toList();
    if (cells.isEmpty()) {
      throw UtraException.badInput(
          "no cell is on the carrier, so a UE has none to call", "describe one with no offset_hz");
    }
    return cells;
  }

  /** The first cell and its twin, which starts switched off. Both take any UE that hears them. */
  static TestCells takingTurns(Scenario described) {
    PlacedCell first = onCarrier(described).get(0);
    Network stated = first.network();
    Network open = network(stated, stated.locationArea(), stated.cellIdentity(), Network.TEST);
    PlacedCell cell = steady(first, open);
    CellContent twin = first.content().renumbered(otherNumber(described, first));
    TestCells pair = of(described, List.of(first), cell, another(cell, twin));
    if (!open.equals(stated)) {
      pair =
          pair.warning(
              "Qrxlevmin and Qqualmin are sent at their lowest, or they would be measured");
    }
    return pair.startingWith(pair.listened.get(1), Double.NEGATIVE_INFINITY);
  }

  /** The first two cells, or the only one and a neighbour that is made for it. */
  static TestCells neighbours(Scenario described) {
    List<PlacedCell> cells = onCarrier(described);
    PlacedCell first = steady(cells.get(0), cells.get(0).network());
    if (cells.size() == 1) {
      return of(described, cells, first, another(first, plainNeighbour(described, first)));
    }
    PlacedCell second = cells.get(1);
    Network own = second.network();
    if (second.content().number() == first.content().number()) {
      throw second
          .origin()
          .refusal("both cells have the same codes", "", "give each a 'cell' of its own");
    }
    if (own.locationArea() != first.network().locationArea()) {
      return of(described, cells.subList(0, 2), first, steady(second, own));
    }
    Network moved = network(own, nextArea(own), own.cellIdentity(), own);
    return of(described, cells.subList(0, 2), first, steady(second, moved))
        .warning(
            "cell "
                + second.name()
                + " is sent with location area "
                + moved.locationArea()
                + ", since a UE calls only where the area changes");
  }

  TestCells startingWith(TestCell cell, double db) {
    return new TestCells(
        scenario, listened, List.of(new ControlCommand.SetCellPower(cell.name(), db)), warnings);
  }

  private TestCells warning(String text) {
    return new TestCells(
        scenario, listened, atStart, Stream.concat(warnings.stream(), Stream.of(text)).toList());
  }

  private static TestCells of(
      Scenario described, List<PlacedCell> taken, PlacedCell first, PlacedCell second) {
    TestCells pair = asDescribed(holding(described, List.of(first, second)));
    if (AirInterfaces.plan(described).cells().size() > taken.size()) {
      pair = pair.warning("the file's other cells are not sent in this test");
    }
    return taken.stream().allMatch(cell -> cell.power().equals(PowerPlan.steady(0)))
        ? pair
        : pair.warning("the test sets the cells' powers, in place of power_db and power_schedule");
  }

  private static List<PlacedCell> onCarrier(Scenario scenario) {
    List<PlacedCell> cells =
        AirInterfaces.plan(scenario).placedCells().stream()
            .filter(
                cell -> cell.content().downlink() && Math.abs(cell.offsetHz()) <= MOST_OFFSET_HZ)
            .toList();
    if (cells.isEmpty()) {
      throw UtraException.badInput(
          "no cell has a downlink on the carrier, so a UE has none to call",
          "describe one with no offset_hz, and no uplink preset");
    }
    if (AirInterfaces.plan(scenario).cells().stream()
        .flatMap(cell -> cell.uses().stream())
        .anyMatch(CodeUse::uplink)) {
      throw UtraException.badInput(
          "the cell file sends uplink channels, which would be taken for the UE's",
          "leave them out");
    }
    return cells;
  }

  private static TestCell testCell(Scenario scenario, PlacedCell cell) {
    boolean cycles =
        AirInterfaces.of(scenario.mode()).hasOptionalCycling() && cell.content().cycling();
    Scenario alone = bare(scenario).cell(cell.content().number()).cycle(cycles).build();
    return new TestCell(cell, alone, RandomAccess.of(cell));
  }

  /** A scenario's own settings are those of its first cell, which must so stay the first. */
  private static Scenario holding(Scenario like, List<PlacedCell> cells) {
    SignalPlan plan = AirInterfaces.plan(like);
    if (!plan.placedCells().get(0).name().equals(cells.get(0).name())) {
      throw UtraException.badInput(
          "the file's first cell has no downlink on the carrier", "put the cell to test first");
    }
    return bare(like)
        .cell(like.cell())
        .cycle(like.cycle())
        .schCase(like.schCase())
        .schSlot(like.schSlot())
        .schBits(like.schBits())
        .description(new CellSet(cells, plan.channelModel()))
        .build();
  }

  /** With the common channels alone. Where the SCH has a choice of slots, it takes another. */
  private static CellContent plainNeighbour(Scenario described, PlacedCell first) {
    Scenario.Builder plain =
        bare(described).cell(otherNumber(described, first)).cycle(described.cycle());
    if (AirInterfaces.of(described.mode()).hasEditions()) {
      List<Integer> used =
          AirInterfaces.plan(described).cells().get(0).uses().stream().map(CodeUse::slot).toList();
      plain.schSlot(
          IntStream.range(0, SCH_SLOTS)
              .filter(slot -> !used.contains(slot))
              .findFirst()
              .orElse((described.schSlot() + 1) % SCH_SLOTS));
    }
    return AirInterfaces.plan(plain.build()).placedCells().get(0).content();
  }

  private static Scenario.Builder bare(Scenario like) {
    Scenario.Builder bare =
        Scenario.builder().mode(like.mode()).edition(like.edition()).tables(like.tables());
    like.uarfcn().ifPresent(bare::uarfcn);
    return bare.antennaPaths(like.antennaPaths());
  }

  private static int otherNumber(Scenario scenario, PlacedCell cell) {
    return (cell.content().number() + NUMBER_STEP) % AirInterfaces.of(scenario.mode()).cellCount();
  }

  /** Like the cell, in the next location area. */
  private static PlacedCell another(PlacedCell cell, CellContent content) {
    String number = Integer.toString(content.number());
    Network own = cell.network();
    return new PlacedCell(
        number.equals(cell.name()) ? "second" : number,
        cell.power(),
        cell.delayChips(),
        cell.offsetHz(),
        content,
        cell.origin(),
        network(own, nextArea(own), OptionalInt.empty(), own),
        DataSource.SystemInformation.PENDING);
  }

  private static PlacedCell steady(PlacedCell cell, Network network) {
    return new PlacedCell(
        cell.name(),
        PowerPlan.steady(0),
        cell.delayChips(),
        cell.offsetHz(),
        cell.content(),
        cell.origin(),
        network,
        DataSource.SystemInformation.PENDING);
  }

  /** 0 and 65534 are reserved (TS 23.003 4.1; unconfirmed). */
  private static int nextArea(Network network) {
    return 1 + network.locationArea() % (LOCATION_AREAS - 1);
  }

  private static Network network(
      Network like, int area, OptionalInt identity, Network leastLevels) {
    return new Network(
        like.plmn(),
        area,
        identity,
        leastLevels.qQualMinDb(),
        leastLevels.qRxLevMinDbm(),
        like.qHystDb(),
        like.qOffsetDb(),
        like.tReselectionSeconds(),
        like.sIntraSearchDb(),
        like.barred(),
        like.valueTag(),
        like.uarfcn(),
        like.sib5bis(),
        like.access(),
        like.neighbours());
  }
}
