/** From soft bits to blocks. */
@NullMarked
package utra.rx.decode;

import org.jspecify.annotations.NullMarked;
