/** The one place that lists the modes. */
@NullMarked
package utra.core.modes;

import org.jspecify.annotations.NullMarked;
