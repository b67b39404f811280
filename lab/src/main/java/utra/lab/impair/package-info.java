/** Sends a recording through a radio channel. */
@NullMarked
package utra.lab.impair;

import org.jspecify.annotations.NullMarked;
