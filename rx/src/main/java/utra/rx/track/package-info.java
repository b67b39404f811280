/** Holds cells from one dwell on the input to the next. */
@NullMarked
package utra.rx.track;

import org.jspecify.annotations.NullMarked;
