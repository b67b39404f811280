/** The hot loops, on planar arrays, and the choice between their scalar and vector twins. */
@NullMarked
package utra.dsp.kernel;

import org.jspecify.annotations.NullMarked;
