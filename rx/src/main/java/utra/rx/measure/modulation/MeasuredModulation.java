package utra.rx.measure.modulation;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import utra.core.Mode;
import utra.rx.cell.CellReading;
import utra.rx.result.ActiveCode;
import utra.rx.result.ChannelReading;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/**
 * What is kept of a cell's modulation, once its window has gone.
 *
 * @param completed adds to a code what was measured of it
 */
public record MeasuredModulation(
    List<Figure> figures, List<Plot> plots, UnaryOperator<ActiveCode> completed) {
  public static final MeasuredModulation NONE =
      new MeasuredModulation(List.of(), List.of(), code -> code);

  public MeasuredModulation {
    figures = List.copyOf(figures);
    plots = List.copyOf(plots);
  }

  public static MeasuredModulation notMeasured(String why, List<Plot> plots) {
    return new MeasuredModulation(ModulationAccuracy.notMeasured(why), plots, code -> code);
  }

  public CellReading reading(
      Mode mode,
      int cell,
      Optional<String> name,
      List<ActiveCode> codes,
      List<ChannelReading> channels) {
    return new CellReading(
        mode, cell, name, codes.stream().map(completed).toList(), channels, figures, plots);
  }
}
