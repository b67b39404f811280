/** Measures the spectrum, the power and the carriers of a recording, whatever its codes hold. */
@NullMarked
package utra.rx.measure.recording;

import org.jspecify.annotations.NullMarked;
