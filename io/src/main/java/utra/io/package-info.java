/** Public API: recordings in files and pipes. */
@NullMarked
package utra.io;

import org.jspecify.annotations.NullMarked;
