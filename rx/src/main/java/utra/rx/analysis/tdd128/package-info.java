/** Takes a found cell through the later steps, in 1.28 Mcps TDD. */
@NullMarked
package utra.rx.analysis.tdd128;

import org.jspecify.annotations.NullMarked;
