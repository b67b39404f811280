/** PortaPack's captures. */
@NullMarked
package utra.io.portapack;

import org.jspecify.annotations.NullMarked;
