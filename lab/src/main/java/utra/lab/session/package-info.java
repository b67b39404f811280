/**
 * The one session behind the panel, SCPI and control lines. A command is checked on its caller's
 * thread, and only replaces what is wanted; one thread makes the radios follow that. Switching off
 * closes the stream on the caller's thread, so that it waits for no other command.
 */
@NullMarked
package utra.lab.session;

import org.jspecify.annotations.NullMarked;
