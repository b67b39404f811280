/** WAV and RF64 files. */
@NullMarked
package utra.io.wav;

import org.jspecify.annotations.NullMarked;
