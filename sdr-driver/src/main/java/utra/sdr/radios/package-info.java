/** The one place that lists the drivers. */
@NullMarked
package utra.sdr.radios;

import org.jspecify.annotations.NullMarked;
