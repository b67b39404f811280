/** What a UE of a 3.84 Mcps cell may send. */
@NullMarked
package utra.rx.uplink.tdd384;

import org.jspecify.annotations.NullMarked;
