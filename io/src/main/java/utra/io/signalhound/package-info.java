/** The recordings of Signal Hound's Spike. */
@NullMarked
package utra.io.signalhound;

import org.jspecify.annotations.NullMarked;
