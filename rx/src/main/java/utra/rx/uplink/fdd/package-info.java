/** Receiving an FDD UE from its scrambling code alone: its slots, and its random access. */
@NullMarked
package utra.rx.uplink.fdd;

import org.jspecify.annotations.NullMarked;
