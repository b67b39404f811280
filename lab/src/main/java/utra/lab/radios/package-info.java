/** Jobs on the radios themselves: listing them, and switching them off. */
@NullMarked
package utra.lab.radios;

import org.jspecify.annotations.NullMarked;
