/** The formats of recordings, and the streams and files that hold them. */
@NullMarked
package utra.io.recording;

import org.jspecify.annotations.NullMarked;
