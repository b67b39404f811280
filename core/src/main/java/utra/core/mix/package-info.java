/** How the antennas of a scenario's cells reach one output. */
@NullMarked
package utra.core.mix;

import org.jspecify.annotations.NullMarked;
