package utra.sdr.safety;

import java.util.Optional;
import utra.core.Mode;
import utra.core.UtraException;
import utra.core.air.Bands;
import utra.core.air.LinkDirection;

/**
 * The user's permission, without which nothing is sent in a licensed band.
 *
 * @param shielded the signal stays in a cable or a screened enclosure, or is licensed
 * @param anyFrequency a carrier outside the mode's bands is meant
 * @param direction whose bands the carrier must lie in
 */
public record Clearance(boolean shielded, boolean anyFrequency, LinkDirection direction) {
  /** For a cell. */
  public Clearance(boolean shielded, boolean anyFrequency) {
    this(shielded, anyFrequency, LinkDirection.DOWNLINK);
  }

  public Clearance in(LinkDirection other) {
    return new Clearance(shielded, anyFrequency, other);
  }

  /**
   * To be called before the radio is opened.
   *
   * @throws UtraException if the user's word does not cover this carrier
   */
  public void require(Mode mode, double frequencyHz) {
    if (!shielded) {
      throw UtraException.badInput(
          "UMTS bands are licensed, and a test cell can disturb real networks",
          "add --shielded if the signal stays in a cable or a screened enclosure, or is licensed");
    }
    Optional<UtraException> objection = Bands.objection(direction, Optional.of(mode), frequencyHz);
    if (objection.isPresent() && !anyFrequency) {
      throw UtraException.badInput(
          objection.get().problem(),
          "add --any-frequency if it is meant, or else: " + objection.get().cure());
    }
  }
}
