/** The HackRF, driven over USB with no libhackrf. */
@NullMarked
package utra.sdr.hackrf;

import org.jspecify.annotations.NullMarked;
