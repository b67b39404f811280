package utra.rx.measure.recording;

import utra.rx.measure.Measurand;
import utra.rx.result.Figure;

/**
 * A figure that can be read off the spectrum of any interval. {@code whole} is the spectrum of all
 * that was measured, whose carriers have the powers that the user states.
 */
interface Gauge {
  /** The figure's name for the whole. */
  Measurand measurand();

  /** The narrowest filter, whose power scatters most. */
  double filterHz();

  /** In decibels. It grows as the figure gets worse, and is NaN if the recording cannot show it. */
  double badness(Spectrum interval, Spectrum whole);

  Figure figure(Measurand name, Spectrum interval, Spectrum whole);
}
