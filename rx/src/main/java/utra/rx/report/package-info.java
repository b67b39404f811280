/** The values behind the public results, and the words of a diagnosis. */
@NullMarked
package utra.rx.report;

import org.jspecify.annotations.NullMarked;
