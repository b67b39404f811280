/** Sending and receiving at once, on one full-duplex radio or on two radios. */
@NullMarked
package utra.lab.duplex;

import org.jspecify.annotations.NullMarked;
