package utra.rx.search;

/** One mode's search steps. An instance serves one search, in one thread at a time. */
public sealed interface SearchSteps permits PscSteps, RasterSteps {}
