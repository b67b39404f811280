/** Takes a found cell through the later steps, in 3.84 Mcps TDD. */
@NullMarked
package utra.rx.analysis.tdd384;

import org.jspecify.annotations.NullMarked;
