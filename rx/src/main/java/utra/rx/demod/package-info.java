/** From samples to symbols and soft bits. */
@NullMarked
package utra.rx.demod;

import org.jspecify.annotations.NullMarked;
