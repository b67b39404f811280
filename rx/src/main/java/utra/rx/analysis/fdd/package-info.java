/** Takes a found cell through the later steps, in FDD. */
@NullMarked
package utra.rx.analysis.fdd;

import org.jspecify.annotations.NullMarked;
