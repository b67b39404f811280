/** Streaming filters: pulse shaping, resampling, mixing and Golay correlation. */
@NullMarked
package utra.dsp.filter;

import org.jspecify.annotations.NullMarked;
