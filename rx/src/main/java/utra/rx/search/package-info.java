/** Acquisition: from a window of samples to confirmed cells. */
@NullMarked
package utra.rx.search;

import org.jspecify.annotations.NullMarked;
