/**
 * The front end: from a source's bytes to windows of baseband at two samples a chip, in the input's
 * true time and without the narrow signals that would hide a cell.
 */
@NullMarked
package utra.rx.front;

import org.jspecify.annotations.NullMarked;
