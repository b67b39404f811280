/** Picks the format of a recording, by its content or its name. */
@NullMarked
package utra.io.recording;

import org.jspecify.annotations.NullMarked;
