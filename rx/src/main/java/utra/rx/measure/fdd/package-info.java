/** The code domain, the modulation and the limits of a transmitter, in FDD. */
@NullMarked
package utra.rx.measure.fdd;

import org.jspecify.annotations.NullMarked;
