/** Bare samples, in a file or a pipe. */
@NullMarked
package utra.io.raw;

import org.jspecify.annotations.NullMarked;
