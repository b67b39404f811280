/** What must hold before a radio may transmit. */
@NullMarked
package utra.sdr.safety;

import org.jspecify.annotations.NullMarked;
