/** Recordings whose truth is known exactly. */
@NullMarked
package utra.sim;

import org.jspecify.annotations.NullMarked;
