package utra.rx.analysis;

import utra.rx.decode.DecodeSettings;
import utra.rx.measure.MeasureSettings;
import utra.rx.search.SearchSettings;

/** How the cells of one input are found, decoded and measured. */
public record AnalysisSettings(
    SearchSettings search, DecodeSettings decoding, MeasureSettings measuring) {}
