/** The search steps of FDD. */
@NullMarked
package utra.rx.search.fdd;

import org.jspecify.annotations.NullMarked;
