/** What every measurement shares: its settings, the standard's limits, and figures and plots. */
@NullMarked
package utra.rx.measure;

import org.jspecify.annotations.NullMarked;
