package utra.core.tdd;

import java.util.Optional;
import utra.core.air.CellPowers;
import utra.core.air.PowerLevel;
import utra.core.coding.PhysicalCapacity;

/**
 * One burst from one antenna, or from both as a beam.
 *
 * @param channel the index of its channel in the cell's layout
 * @param physicalChannel p, from 0, in that channel
 * @param code k of the channelisation code, from 1
 * @param multiplierTurns the code's multiplier, as a power of j
 * @param controlTurns the same for the code of the TFCI and TPC
 * @param midamble k of the midamble, from 1
 * @param invertedMidamble whether that is cut from the time-inverted basic code
 * @param blockSttd true on both antennas, though only antenna 1's symbols are changed
 * @param beam with one, {@code antenna} is 0
 * @param level the Ec/Ior in each frame, as a ratio
 */
public record PlannedBurst(
    int channel,
    int physicalChannel,
    int slot,
    SlotFormat format,
    int code,
    int multiplierTurns,
    int controlTurns,
    int midamble,
    boolean invertedMidamble,
    int antenna,
    boolean blockSttd,
    Optional<BeamWeights> beam,
    PowerLevel level) {

  public int sf() {
    return format.sf();
  }

  public BurstGeometry geometry() {
    return format.geometry();
  }

  /** The part of its power that an antenna sends. */
  double share(int from) {
    if (beam.isPresent()) {
      return beam.get().share(from);
    }
    return from == antenna ? 1 : 0;
  }

  /** Its phase on an antenna. */
  double radians(int from) {
    return beam.isPresent() ? beam.get().radians(from) : 0;
  }

  /** The Ec/Ior from its antenna, or from both of a beam, as a ratio. */
  public double power(long frameCount) {
    return power(frameCount, CellPowers.AS_PLANNED);
  }

  double power(long frameCount, CellPowers powers) {
    return level.at(frameCount, powers);
  }

  /** The code of the TFCI and TPC: the last one of their spreading factor under the data's. */
  public int controlCode() {
    return code * format.controlSf() / format.sf();
  }

  PhysicalCapacity capacity() {
    return new PhysicalCapacity(slot, sf(), code, format.dataBits());
  }

  public PlannedBurst with(int newMidamble, PowerLevel newLevel) {
    return new PlannedBurst(
        channel,
        physicalChannel,
        slot,
        format,
        code,
        multiplierTurns,
        controlTurns,
        newMidamble,
        invertedMidamble,
        antenna,
        blockSttd,
        beam,
        newLevel);
  }

  /** One antenna's half of a beacon with diversity: m(1) from the first, m(2) from the second. */
  public PlannedBurst half(int newAntenna, int newCode, int quarterTurns, boolean sttd) {
    return new PlannedBurst(
        channel,
        physicalChannel,
        slot,
        format,
        newCode,
        quarterTurns,
        quarterTurns,
        newAntenna + 1,
        false,
        newAntenna,
        sttd,
        beam,
        (frame, powers) -> power(frame, powers) / 2);
  }
}
