/** Products and solvers for small complex matrices. */
@NullMarked
package utra.dsp.linalg;

import org.jspecify.annotations.NullMarked;
