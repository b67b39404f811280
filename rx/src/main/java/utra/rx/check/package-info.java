/** Holds what was received against a description. */
@NullMarked
package utra.rx.check;

import org.jspecify.annotations.NullMarked;
