/** X-Midas Blue files. */
@NullMarked
package utra.io.blue;

import org.jspecify.annotations.NullMarked;
