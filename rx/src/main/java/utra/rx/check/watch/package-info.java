/**
 * Watches described cells through time, by fitting their known chips to the samples: whether they
 * are there, how they stand to each other, and what is left without them.
 */
@NullMarked
package utra.rx.check.watch;

import org.jspecify.annotations.NullMarked;
