/** Carriers, as users name them. */
@NullMarked
package utra.lab.band;

import org.jspecify.annotations.NullMarked;
