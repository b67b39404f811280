package utra.core.coding;

/**
 * A TTI, decoded in one of the formats that it may have.
 *
 * @param excessEnergy what the format's soft bits hold beyond the threshold of DTX
 */
public record BlindTti(DecodedTti tti, double excessEnergy) {}
