/** Public API: turns a scenario into samples. */
@NullMarked
package utra.tx;

import org.jspecify.annotations.NullMarked;
