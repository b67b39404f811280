/**
 * Receiving one UE from its code or its cell alone: what each mode's receivers take, and the slots
 * and bursts that they measure. Nothing here knows a limit.
 */
@NullMarked
package utra.rx.uplink;

import org.jspecify.annotations.NullMarked;
