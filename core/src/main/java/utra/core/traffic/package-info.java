/** What fills a channel: data sources, schedules of formats, and the caller's own blocks. */
@NullMarked
package utra.core.traffic;

import org.jspecify.annotations.NullMarked;
