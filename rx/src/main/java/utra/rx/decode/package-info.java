/** Comparing what a cell sends with its description, whatever its mode. */
@NullMarked
package utra.rx.decode;

import org.jspecify.annotations.NullMarked;
