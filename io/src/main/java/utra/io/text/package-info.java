/** Recordings as text, with one sample a line. */
@NullMarked
package utra.io.text;

import org.jspecify.annotations.NullMarked;
