/** Jobs on a receiving radio: search, scan and record. */
@NullMarked
package utra.lab.live;

import org.jspecify.annotations.NullMarked;
