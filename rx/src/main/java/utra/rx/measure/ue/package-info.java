/** A UE's limits, and the figures that its slots and bursts give against them. */
@NullMarked
package utra.rx.measure.ue;

import org.jspecify.annotations.NullMarked;
