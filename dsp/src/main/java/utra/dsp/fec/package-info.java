/** Convolutional and turbo codes. Bits are bytes of 0 and 1; soft bits are positive for 0. */
@NullMarked
package utra.dsp.fec;

import org.jspecify.annotations.NullMarked;
