/** Fourier transforms. */
@NullMarked
package utra.dsp.fft;

import org.jspecify.annotations.NullMarked;
