/** Takes a found cell through the later steps, in both TDD modes. */
@NullMarked
package utra.rx.analysis.tdd;

import org.jspecify.annotations.NullMarked;
