package utra.rx.analysis.fdd;

import java.util.List;
import java.util.Optional;
import utra.core.Mode;
import utra.rx.analysis.UndescribedCell;
import utra.rx.cell.Detection;
import utra.rx.cell.Measurement;
import utra.rx.demod.fdd.Descrambler;
import utra.rx.demod.fdd.DownlinkPaths.Need;
import utra.rx.demod.fdd.EqualisedChips;
import utra.rx.front.Window;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.fdd.CodeDomain;
import utra.rx.measure.modulation.SlotFrequencies;
import utra.rx.result.ActiveCode;
import utra.rx.result.CellAnalysis;
import utra.rx.search.fdd.FddCell;

/** A cell with no description: the codes of its first window, and its modulation from then on. */
final class UndescribedDownlink implements UndescribedCell {
  /** An Ec/Io of -15 dB. */
  private static final double WEAK = 0.0316;

  private final FddCell cell;
  private final List<ActiveCode> codes;
  private final DownlinkModulation modulation;

  UndescribedDownlink(Detection seen, boolean alone, Window window, MeasureSettings settings) {
    cell = (FddCell) seen.cell();
    Measurement measured = seen.measurement();
    boolean weak = !alone && measured.rscp() < WEAK * measured.io() && measured.channel().isOn(0);
    EqualisedChips chips =
        cell.demodulateAlone(window, weak ? Need.STRONGEST_CODES : Need.EVERY_CODE).primary();
    Descrambler descrambler = Descrambler.primary(cell.identity().cell(), window.kernels());
    List<CodeDomain.Code> found = CodeDomain.of(chips, descrambler);
    codes = found.stream().map(CodeDomain.Code::reading).toList();
    modulation = new DownlinkModulation(seen, alone, settings);
    modulation.start(
        window,
        false,
        new DownlinkModulation.FirstWindow(chips, descrambler, found, found),
        Optional.empty());
  }

  @Override
  public void measure(Window window, boolean last) {
    if (modulation.wantsMore()) {
      cell.refit(window);
      modulation.measure(window, last);
    }
  }

  @Override
  public void shareCarrier() {
    modulation.shareCarrier();
  }

  @Override
  public void finish() {
    modulation.finish();
  }

  @Override
  public Optional<SlotFrequencies> frequencies() {
    return modulation.frequencies();
  }

  @Override
  public CellAnalysis result() {
    return modulation
        .result()
        .reading(Mode.FDD, cell.identity().cell(), Optional.empty(), codes, List.of());
  }

  @Override
  public List<String> warnings() {
    return modulation.warnings();
  }
}
