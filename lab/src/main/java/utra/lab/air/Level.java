package utra.lab.air;

import java.util.OptionalDouble;

/**
 * A radio's analogue gain and the back-off, and the level of Ior that they give.
 *
 * @param dbm beyond the path loss; empty for a gain that nothing is known of
 * @param calibrated whether {@code dbm} comes from measurements, and not from a nominal figure
 */
public record Level(double gainDb, double backoffDb, OptionalDouble dbm, boolean calibrated) {}
