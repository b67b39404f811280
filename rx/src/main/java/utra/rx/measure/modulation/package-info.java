/**
 * What all modes share in measuring modulation: a slot's fit to its ideal chips, and its errors.
 */
@NullMarked
package utra.rx.measure.modulation;

import org.jspecify.annotations.NullMarked;
