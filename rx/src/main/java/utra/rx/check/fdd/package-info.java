/** Holds what was received against a description, in FDD. */
@NullMarked
package utra.rx.check.fdd;

import org.jspecify.annotations.NullMarked;
