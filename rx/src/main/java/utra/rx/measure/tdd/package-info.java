/** The code domain, the modulation and the limits of a transmitter, in both TDD modes. */
@NullMarked
package utra.rx.measure.tdd;

import org.jspecify.annotations.NullMarked;
