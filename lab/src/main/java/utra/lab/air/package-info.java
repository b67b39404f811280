/** A test cell on the air: self-test, level, live control, and what the run measured. */
@NullMarked
package utra.lab.air;

import org.jspecify.annotations.NullMarked;
