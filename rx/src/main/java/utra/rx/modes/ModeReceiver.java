package utra.rx.modes;

import utra.core.air.AirInterface;
import utra.core.air.CellPlan;
import utra.dsp.kernel.Kernels;
import utra.rx.analysis.AnalysisSettings;
import utra.rx.analysis.ModeAnalyzer;
import utra.rx.check.Landmarks;
import utra.rx.measure.TransmitterRules;
import utra.rx.search.SearchSettings;
import utra.rx.search.SearchSteps;

/** A mode's plug-in in rx. Its rates and sizes are those of its {@link AirInterface}. */
public interface ModeReceiver {
  SearchSteps searchSteps(SearchSettings settings, Kernels kernels);

  ModeAnalyzer analyzer(AnalysisSettings settings);

  /** Those of a described downlink. */
  Landmarks landmarks(CellPlan cell);

  /** Those of a base station, or else of a UE. */
  TransmitterRules transmitterRules(boolean downlink);
}
