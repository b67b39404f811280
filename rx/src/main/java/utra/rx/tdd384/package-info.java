/** The search steps of 3.84 Mcps TDD (TS 25.224 Annex C), in both editions. */
@NullMarked
package utra.rx.tdd384;

import org.jspecify.annotations.NullMarked;
