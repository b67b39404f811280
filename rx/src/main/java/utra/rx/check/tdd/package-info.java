/** Holds what was received against a description, in both TDD modes. */
@NullMarked
package utra.rx.check.tdd;

import org.jspecify.annotations.NullMarked;
