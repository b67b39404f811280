/** From a window to symbols and soft bits, in both TDD modes. */
@NullMarked
package utra.rx.demod.tdd;

import org.jspecify.annotations.NullMarked;
