package utra.rx.analysis.fdd;

import java.util.List;
import java.util.Optional;
import utra.core.Mode;
import utra.core.fdd.DownlinkScrambling;
import utra.rx.analysis.CellDecoder;
import utra.rx.cell.Detection;
import utra.rx.cell.Measurement;
import utra.rx.demod.fdd.Descrambler;
import utra.rx.demod.fdd.DownlinkPaths;
import utra.rx.demod.fdd.EqualisedChips;
import utra.rx.front.Window;
import utra.rx.measure.MeasuredModulation;
import utra.rx.measure.fdd.CodeDomain;
import utra.rx.measure.fdd.DownlinkMeter;
import utra.rx.result.ActiveCode;
import utra.rx.result.CellAnalysis;
import utra.rx.search.fdd.FddCell;

/** Lists and measures a cell that only a search knows, in the window in which it was found. */
final class UndescribedFddCell implements CellDecoder {
  /** An Ec/Io of -15 dB. */
  private static final double WEAK = 0.0316;

  private final FddCell cell;
  private final DownlinkPaths.Need need;
  private final boolean alone;
  private final boolean measure;
  private List<CodeDomain.Code> codes = List.of();
  private MeasuredModulation measured = MeasuredModulation.NONE;

  UndescribedFddCell(Detection seen, boolean alone, boolean measure) {
    cell = (FddCell) seen.cell();
    Measurement found = seen.measurement();
    boolean buried = !alone && found.rscp() < WEAK * found.io() && found.channel().isOn(0);
    need = buried ? DownlinkPaths.Need.STRONGEST_CODES : DownlinkPaths.Need.EVERY_CODE;
    this.alone = alone;
    this.measure = measure;
  }

  @Override
  public void decode(Window window, boolean last) {
    if (codes.isEmpty()) {
      int number = cell.identity().cell();
      Descrambler descrambler =
          new Descrambler(DownlinkScrambling.PRIMARY_SPACING * number, window.kernels());
      EqualisedChips chips = cell.demodulateAlone(window, need).primary();
      codes = CodeDomain.of(chips, descrambler);
      if (measure) {
        measured =
            new DownlinkMeter(window, number, cell.channel(), alone, chips, descrambler)
                .measure(codes);
      }
    }
  }

  @Override
  public CellAnalysis result() {
    List<ActiveCode> found = codes.stream().map(CodeDomain.Code::reading).toList();
    return measured.reading(Mode.FDD, cell.identity().cell(), Optional.empty(), found, List.of());
  }

  @Override
  public List<String> differences() {
    return List.of();
  }
}
