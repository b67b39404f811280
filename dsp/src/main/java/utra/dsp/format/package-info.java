/** Sample formats: between planar floats and the bytes of a file or a radio. */
@NullMarked
package utra.dsp.format;

import org.jspecify.annotations.NullMarked;
