/**
 * What every driver knows of a stream: its queue, and its gaps, lateness and true rate, which come
 * from holding the samples moved against the device's clock or the host's.
 */
@NullMarked
package utra.sdr.stream;

import org.jspecify.annotations.NullMarked;
