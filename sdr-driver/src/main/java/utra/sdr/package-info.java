/** What every radio offers, whatever its driver. */
@NullMarked
package utra.sdr;

import org.jspecify.annotations.NullMarked;
