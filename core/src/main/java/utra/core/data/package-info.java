/**
 * Public API: the data that goes into a signal, and that comes out of one.
 *
 * <p>Bits are bytes of 0 or 1. Soft bits are positive for a 0. Complex values are pairs of floats,
 * the real part first. Every array that is handed over is the caller's to keep.
 */
@NullMarked
package utra.core.data;

import org.jspecify.annotations.NullMarked;
