/** From a window to symbols and soft bits, in FDD. */
@NullMarked
package utra.rx.demod.fdd;

import org.jspecify.annotations.NullMarked;
