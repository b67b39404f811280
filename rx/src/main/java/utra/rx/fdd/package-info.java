/** The search steps of FDD (TS 25.214 Annex C). */
@NullMarked
package utra.rx.fdd;

import org.jspecify.annotations.NullMarked;
