/** From soft bits to blocks and commands, in 3.84 Mcps TDD. */
@NullMarked
package utra.rx.decode.tdd384;

import org.jspecify.annotations.NullMarked;
