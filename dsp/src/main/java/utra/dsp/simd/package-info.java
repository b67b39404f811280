/** The Vector API twins of the kernels, written once for any vector width. */
@NullMarked
package utra.dsp.simd;

import org.jspecify.annotations.NullMarked;
