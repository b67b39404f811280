package utra.rx.decode;

/**
 * When a frame, or a slot of it, starts.
 *
 * @param count as far as the demodulator knows it
 * @param seconds from the start of the input
 */
public record FrameTime(long count, double seconds) {}
