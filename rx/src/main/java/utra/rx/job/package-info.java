/** Runs over an input: a search, a follow or an analysis. */
@NullMarked
package utra.rx.job;

import org.jspecify.annotations.NullMarked;
