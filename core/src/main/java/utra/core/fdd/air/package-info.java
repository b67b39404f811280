/** FDD as shared code sees it: its descriptor, its compiler and its listings of codes. */
@NullMarked
package utra.core.fdd.air;

import org.jspecify.annotations.NullMarked;
