/** The search steps of 1.28 Mcps TDD. */
@NullMarked
package utra.rx.search.tdd128;

import org.jspecify.annotations.NullMarked;
