/** From soft bits to blocks and commands, in FDD. */
@NullMarked
package utra.rx.decode.fdd;

import org.jspecify.annotations.NullMarked;
