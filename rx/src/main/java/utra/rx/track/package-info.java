/** A search's course through the whole input: piece by piece, or following the cells. */
@NullMarked
package utra.rx.track;

import org.jspecify.annotations.NullMarked;
