package utra.rx.search;

import java.util.List;

/** One carrier offset to try, and the clock errors to try with it. */
public record PscTuning(double offsetHz, List<Double> clockErrors) {}
