/** The search steps of both TDD modes. */
@NullMarked
package utra.rx.search.tdd;

import org.jspecify.annotations.NullMarked;
