package utra.core.mix;

/**
 * The cells of a mix that share a channel.
 *
 * @param offsetHz that of the first of them
 * @param power the sum of their Ior, each at the highest step of its schedule
 */
public record MixedCarrier(double offsetHz, double power) {}
