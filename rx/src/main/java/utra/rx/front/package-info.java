/** The front end: from a source's bytes to windows of baseband at two samples a chip. */
@NullMarked
package utra.rx.front;

import org.jspecify.annotations.NullMarked;
