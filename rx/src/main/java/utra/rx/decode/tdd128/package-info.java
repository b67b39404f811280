/** From soft bits to blocks and commands, in 1.28 Mcps TDD. */
@NullMarked
package utra.rx.decode.tdd128;

import org.jspecify.annotations.NullMarked;
