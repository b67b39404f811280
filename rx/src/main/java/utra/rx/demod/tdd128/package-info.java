/** From a window to symbols and soft bits, in 1.28 Mcps TDD. */
@NullMarked
package utra.rx.demod.tdd128;

import org.jspecify.annotations.NullMarked;
