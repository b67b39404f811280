/** The search steps of 3.84 Mcps TDD. */
@NullMarked
package utra.rx.search.tdd384;

import org.jspecify.annotations.NullMarked;
