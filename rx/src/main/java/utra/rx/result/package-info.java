/** Public API: what the receiver found. These types will gain methods, so do not implement them. */
@NullMarked
package utra.rx.result;

import org.jspecify.annotations.NullMarked;
