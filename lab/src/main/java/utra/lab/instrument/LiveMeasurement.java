package utra.lab.instrument;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.lab.live.LiveSearch;
import utra.rx.report.AnalysisReading;
import utra.rx.result.Analysis;
import utra.rx.result.CellAnalysis;
import utra.rx.result.FoundCell;
import utra.rx.result.OverallVerdict;
import utra.rx.result.SystemInformation;

/**
 * The analysis of one snapshot. A report needs only its analysis and its origin.
 *
 * @param number rises with each measurement
 * @param spectrum of the same samples
 * @param analysis of every cell in them, with the spectrum's figures and plots
 * @param cell the chosen one or else the strongest; empty if it is not there
 * @param systemInformation that cell's, which may have been read before, from a longer span
 */
public record LiveMeasurement(
    long number,
    SpectrumTrace spectrum,
    Analysis analysis,
    Optional<FoundCell> cell,
    Optional<SystemInformation> systemInformation) {

  /** The same snapshot, for another cell or for the strongest. */
  public LiveMeasurement showing(Optional<CellKey> chosen) {
    return of(number, spectrum, analysis, chosen);
  }

  public static LiveMeasurement of(
      long number, SpectrumTrace spectrum, Analysis analysis, Optional<CellKey> chosen) {
    Optional<SystemInformation> shown =
        analysis.systemInformation().stream()
            .filter(one -> chosen.isEmpty() || chosen.get().matches(one.cell()))
            .max(Comparator.comparingDouble(one -> one.cell().rscpDbfs()));
    return new LiveMeasurement(
        number, spectrum, analysis, shown.map(SystemInformation::cell), shown);
  }

  public SampleOrigin origin() {
    return spectrum.origin();
  }

  /** The cell's codes, figures and plots. */
  public Optional<CellAnalysis> modulation() {
    // Nothing is expected, so the cells that were taken apart are the search's, in its order.
    return cell.map(analysis.search().cells()::indexOf)
        .filter(index -> index >= 0 && index < analysis.cells().size())
        .map(analysis.cells()::get);
  }

  public OptionalDouble evmPercent() {
    return modulation().map(CellAnalysis::evmPercent).orElse(OptionalDouble.empty());
  }

  /** Of the cell's carrier against the receiver's, with its sign. */
  public OptionalDouble frequencyErrorHz() {
    return cell.stream().mapToDouble(LiveSearch::errorHz).findFirst();
  }

  /** What the verdict is about: the cell and the spectrum, and no other cell. */
  public Analysis judged() {
    return AnalysisReading.of(analysis).withCells(modulation().stream().toList());
  }

  public OverallVerdict verdict() {
    return cell.isPresent() ? judged().verdict() : OverallVerdict.INCOMPLETE;
  }
}
