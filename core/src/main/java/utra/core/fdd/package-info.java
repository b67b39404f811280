/** WCDMA: its codes, channels, rules and chips. */
@NullMarked
package utra.core.fdd;

import org.jspecify.annotations.NullMarked;
