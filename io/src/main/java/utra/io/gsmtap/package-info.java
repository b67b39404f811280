/** Packet captures of decoded blocks, with GSMTAP headers. */
@NullMarked
package utra.io.gsmtap;

import org.jspecify.annotations.NullMarked;
