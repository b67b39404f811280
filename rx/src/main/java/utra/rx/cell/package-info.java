/** What is known of a cell. Every step after the front end speaks in these values. */
@NullMarked
package utra.rx.cell;

import org.jspecify.annotations.NullMarked;
