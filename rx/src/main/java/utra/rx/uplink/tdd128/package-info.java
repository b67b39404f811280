/** What a UE of a 1.28 Mcps cell may send. */
@NullMarked
package utra.rx.uplink.tdd128;

import org.jspecify.annotations.NullMarked;
