/** The transmitter's ring: frames, and the stages from bursts to the sink. */
@NullMarked
package utra.tx.stage;

import org.jspecify.annotations.NullMarked;
