/** The user's measurements of a transmitter's level, and their file. */
@NullMarked
package utra.io.calibration;

import org.jspecify.annotations.NullMarked;
