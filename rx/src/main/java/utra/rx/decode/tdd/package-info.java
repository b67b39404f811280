/** From soft bits to blocks and commands, in both TDD modes. */
@NullMarked
package utra.rx.decode.tdd;

import org.jspecify.annotations.NullMarked;
