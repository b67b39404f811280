/** MATLAB's MAT files. */
@NullMarked
package utra.io.mat;

import org.jspecify.annotations.NullMarked;
