/** Public API: finding cells in a recording or a stream. */
@NullMarked
package utra.rx;

import org.jspecify.annotations.NullMarked;
