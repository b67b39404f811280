/** What a radio path and a receiver do to a signal, as streaming, repeatable blocks. */
@NullMarked
package utra.dsp.channel;

import org.jspecify.annotations.NullMarked;
