/** Reads the values of options, in the grammar that cell files have. */
@NullMarked
package utra.lab.option;

import org.jspecify.annotations.NullMarked;
