/** Bindings to the operating system and to C libraries. */
@NullMarked
package utra.natives;

import org.jspecify.annotations.NullMarked;
