/** What every air interface offers, and the checks, payloads and tables they share. */
@NullMarked
package utra.core.air;

import org.jspecify.annotations.NullMarked;
