/** Finding and measuring a TDD UE's bursts from its cell alone, in either option. */
@NullMarked
package utra.rx.uplink.tdd;

import org.jspecify.annotations.NullMarked;
