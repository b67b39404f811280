/** The files of GNU Radio's File Meta Sink. */
@NullMarked
package utra.io.gnuradio;

import org.jspecify.annotations.NullMarked;
