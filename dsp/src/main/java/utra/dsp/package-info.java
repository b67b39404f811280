/** Signal processing that knows nothing of UTRA. */
@NullMarked
package utra.dsp;

import org.jspecify.annotations.NullMarked;
