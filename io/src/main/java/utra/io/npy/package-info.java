/** NumPy's array files. */
@NullMarked
package utra.io.npy;

import org.jspecify.annotations.NullMarked;
