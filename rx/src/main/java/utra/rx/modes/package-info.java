/** The one place that lists the modes' receivers. */
@NullMarked
package utra.rx.modes;

import org.jspecify.annotations.NullMarked;
