/** Finds the members of a tar archive where they lie. */
@NullMarked
package utra.io.tar;

import org.jspecify.annotations.NullMarked;
