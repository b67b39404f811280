/** Gives a recording another format, rate or centre. */
@NullMarked
package utra.lab.convert;

import org.jspecify.annotations.NullMarked;
