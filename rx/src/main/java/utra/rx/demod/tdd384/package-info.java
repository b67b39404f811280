/** From a window to symbols and soft bits, in 3.84 Mcps TDD. */
@NullMarked
package utra.rx.demod.tdd384;

import org.jspecify.annotations.NullMarked;
