/** 3.84 Mcps TDD: its editions, synchronisation channel, midambles and chips. */
@NullMarked
package utra.core.tdd384;

import org.jspecify.annotations.NullMarked;
