/**
 * One cell's signal in a window: its clock, its paths, its chips, and its replica for cancelling.
 */
@NullMarked
package utra.rx.channel;

import org.jspecify.annotations.NullMarked;
