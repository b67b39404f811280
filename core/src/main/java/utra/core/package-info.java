/** Public API: what to send, where samples come from and go, and how things fail. */
@NullMarked
package utra.core;

import org.jspecify.annotations.NullMarked;
