package utra.rx.uplink.tdd384;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import utra.core.Edition;
import utra.core.Scenario;
import utra.core.code.SyncCodes;
import utra.core.modes.AirInterfaces;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellLayout;
import utra.core.tdd.CellParameter;
import utra.core.tdd.MidambleRules;
import utra.core.tdd.SchBurst;
import utra.core.tdd.ScramblingCodes;
import utra.core.tdd384.EditionRules;
import utra.core.tdd384.ShortMidambles;
import utra.core.tdd384.Tdd384;
import utra.dsp.kernel.IqBuffer;
import utra.rx.uplink.tdd.DownlinkSigns;
import utra.rx.uplink.tdd.MidambleCode;
import utra.rx.uplink.tdd.PskShape;
import utra.rx.uplink.tdd.TddUplinkFormat;

/** The bursts of a 3.84 Mcps UE: types 1 to 3, in either edition. */
public final class Tdd384Uplink {
  private Tdd384Uplink() {}

  /** That of the scenario's first cell. */
  public static TddUplinkFormat format(Scenario scenario) {
    CellLayout cell = CellLayout.from(AirInterfaces.plan(scenario).cells().get(0));
    MidambleRules rules = cell.rules().midambles();
    List<MidambleCode> codes = new ArrayList<>();
    for (CellParameter parameter : List.of(cell.parameterInFrame(0), cell.parameterInFrame(1))) {
      codes.add(longCode(rules.basicCode(Tdd384.BURST_TYPE_1, parameter), parameter, rules));
      codes.add(longCode(invertedCode(parameter, rules), parameter, rules));
      codes.add(
          new MidambleCode(
              rules.basicCode(Tdd384.BURST_TYPE_2, parameter),
              ScramblingCodes.of(parameter),
              Tdd384.BURST_TYPE_2,
              Optional.empty(),
              MidambleCode.Shift.allOf(Tdd384.BURST_TYPE_2, rules),
              ShortMidambles.standInWarning(scenario.tables())));
    }
    DownlinkSigns downlink = DownlinkSigns.of(cell, pscs(cell.parameterInFrame(0)));
    return new TddUplinkFormat(
        cell.frame(), codes, Optional.empty(), List.of(), List.of(PskShape.QPSK), downlink);
  }

  private static MidambleCode longCode(
      IqBuffer basic, CellParameter parameter, MidambleRules rules) {
    return new MidambleCode(
        basic,
        ScramblingCodes.of(parameter),
        Tdd384.BURST_TYPE_1,
        Optional.of(Tdd384.BURST_TYPE_3),
        MidambleCode.Shift.allOf(Tdd384.BURST_TYPE_1, rules),
        Optional.empty());
  }

  /** TS 25.221 5.3.3.3. The last of the main shifts starts where the basic code does. */
  private static IqBuffer invertedCode(CellParameter parameter, MidambleRules rules) {
    BurstGeometry burst = Tdd384.BURST_TYPE_3;
    return rules
        .midamble(burst, parameter, true, burst.mainShifts())
        .copy(0, burst.basicMidambleChips());
  }

  /** At the t_offset of each edition, since an uplink does not tell which the cell has. */
  private static List<SchBurst> pscs(CellParameter parameter) {
    float[] signs = SyncCodes.psc();
    IqBuffer psc = new IqBuffer(signs.length);
    System.arraycopy(signs, 0, psc.re, 0, signs.length);
    return Arrays.stream(Edition.values())
        .map(edition -> EditionRules.of(edition).tOffsetChips(parameter.codeGroup()))
        .map(offsetChips -> new SchBurst(offsetChips, psc, 0))
        .toList();
  }
}
