package utra.rx.uplink.tdd128;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.Scenario;
import utra.core.Sfn;
import utra.core.modes.AirInterfaces;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellLayout;
import utra.core.tdd.CellParameter;
import utra.core.tdd.SchBurst;
import utra.core.tdd.ScramblingCodes;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.SyncDl;
import utra.core.tdd128.SyncUl;
import utra.rx.uplink.tdd.DownlinkSigns;
import utra.rx.uplink.tdd.MidambleCode;
import utra.rx.uplink.tdd.PskShape;
import utra.rx.uplink.tdd.TddUplinkFormat;

/** The bursts of a 1.28 Mcps UE: SYNC-UL, and one burst type in QPSK or 8PSK. */
public final class Tdd128Uplink {
  /** The values of K that are likeliest where the cell states none. */
  private static final List<Integer> USUAL_COUNTS = List.of(8, 16);

  private Tdd128Uplink() {}

  /** That of the scenario's first cell. */
  public static TddUplinkFormat format(Scenario scenario) {
    CellLayout cell = CellLayout.from(AirInterfaces.plan(scenario).cells().get(0));
    BurstGeometry burst = SubFrame.geometry(SubFrame.BEACON_MIDAMBLES);
    CellParameter own = cell.parameterInFrame(0);
    List<MidambleCode> midambles =
        Stream.of(own, own.inFrame(new Sfn(1)))
            .map(
                parameter ->
                    new MidambleCode(
                        cell.rules().midambles().basicCode(burst, parameter),
                        ScramblingCodes.of(parameter),
                        burst,
                        Optional.empty(),
                        shifts(cell),
                        Optional.empty()))
            .toList();
    boolean cycles = !cell.parameterInFrame(1).equals(own);
    int group = own.codeGroup();
    List<TddUplinkFormat.SyncCode> syncCodes =
        IntStream.range(0, SyncUl.PER_CODE_GROUP)
            .mapToObj(
                number ->
                    new TddUplinkFormat.SyncCode(
                        number,
                        SyncUl.code(SyncUl.PER_CODE_GROUP * group + number, scenario.tables()),
                        SyncUl.standInWarning(scenario.tables())))
            .toList();
    List<SchBurst> syncDls =
        Stream.of(SyncDl.code(group), SyncDl.reversed(SyncDl.code(group)))
            .map(chips -> new SchBurst(SubFrame.SYNC_DL_START_CHIP, chips, 0))
            .toList();
    return new TddUplinkFormat(
        cell.frame(),
        midambles,
        cycles ? Optional.empty() : Optional.of(midambles.get(1)),
        syncCodes,
        List.of(PskShape.values()),
        DownlinkSigns.of(cell, syncDls));
  }

  /**
   * Those of every K. A burst shows only where its midamble starts in the basic code, so that gets
   * its number from the first K that has it: the cell's own, then the usual ones.
   */
  private static List<MidambleCode.Shift> shifts(CellLayout cell) {
    Stream<Integer> stated =
        IntStream.range(0, SubFrame.SLOTS).filter(cell::isUplink).mapToObj(cell::midambles);
    Map<Integer, MidambleCode.Shift> byOffset = new TreeMap<>();
    Stream.of(stated, USUAL_COUNTS.stream(), SubFrame.MIDAMBLE_COUNTS.stream())
        .flatMap(counts -> counts)
        .flatMap(
            k -> MidambleCode.Shift.allOf(SubFrame.geometry(k), cell.rules().midambles()).stream())
        .forEachOrdered(shift -> byOffset.putIfAbsent(shift.offsetChips(), shift));
    return List.copyOf(byOffset.values());
  }
}
