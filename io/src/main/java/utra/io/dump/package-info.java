/** The folder of NumPy files, and their index, that holds the data of a run. */
@NullMarked
package utra.io.dump;

import org.jspecify.annotations.NullMarked;
