/** Channel coding and multiplexing (TS 25.222): the steps, and their order in TDD. */
@NullMarked
package utra.core.coding;

import org.jspecify.annotations.NullMarked;
