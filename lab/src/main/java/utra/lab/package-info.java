/** Jobs that join the transmitter, the channel and the receiver. */
@NullMarked
package utra.lab;

import org.jspecify.annotations.NullMarked;
