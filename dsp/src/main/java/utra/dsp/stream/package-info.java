/** Blocks, the stages that work on them, and the pipeline that runs both. */
@NullMarked
package utra.dsp.stream;

import org.jspecify.annotations.NullMarked;
