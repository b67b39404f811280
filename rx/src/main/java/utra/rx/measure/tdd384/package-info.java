/** The code domain, the modulation and the limits of a transmitter, in 3.84 Mcps TDD. */
@NullMarked
package utra.rx.measure.tdd384;

import org.jspecify.annotations.NullMarked;
