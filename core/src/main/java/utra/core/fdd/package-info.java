/** WCDMA: the codes that a cell search needs. */
@NullMarked
package utra.core.fdd;

import org.jspecify.annotations.NullMarked;
