/** Acquisition in one window: propose, score, confirm, cancel, repeat. */
@NullMarked
package utra.rx.search;

import org.jspecify.annotations.NullMarked;
