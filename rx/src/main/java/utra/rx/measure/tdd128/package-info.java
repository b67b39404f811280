/** The code domain, the modulation and the limits of a transmitter, in 1.28 Mcps TDD. */
@NullMarked
package utra.rx.measure.tdd128;

import org.jspecify.annotations.NullMarked;
