package utra.core.plan;

/**
 * Something in a signal that repeats.
 *
 * @param name a noun phrase for messages
 * @param frames its period
 * @param essential whether a receiver needs it whole to stay with the cell, as it does a TTI
 */
public record Cycle(String name, long frames, boolean essential) {}
