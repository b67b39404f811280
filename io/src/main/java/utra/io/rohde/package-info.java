/** The files of Rohde and Schwarz instruments: .wv, .iq.tar and .iqw. */
@NullMarked
package utra.io.rohde;

import org.jspecify.annotations.NullMarked;
