/** SDRangel's recordings. */
@NullMarked
package utra.io.sdrangel;

import org.jspecify.annotations.NullMarked;
