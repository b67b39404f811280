/** Channel coding and multiplexing (TS 25.222): the steps, and the order in which TDD takes them. */
@NullMarked
package utra.core.coding;

import org.jspecify.annotations.NullMarked;
