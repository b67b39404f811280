package utra.rx.channel;

/**
 * What a channel fit must know of the signal that sounded the channel.
 *
 * @param maxDelayChips how far before and after the expected delay paths are looked for
 * @param repeatChips the period of interference that repeats, such as another cell's pilot
 * @param repeatTerms how many independent noise powers one such period is worth
 * @param imageChips the distance at which other channels give images of a path; 0 for none
 */
public record Pilot(int maxDelayChips, int repeatChips, int repeatTerms, int imageChips) {}
