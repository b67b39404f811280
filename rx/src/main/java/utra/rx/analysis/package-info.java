/** Takes a found cell through the later steps: demodulation, decoding, checks and measurements. */
@NullMarked
package utra.rx.analysis;

import org.jspecify.annotations.NullMarked;
