package utra.lab.ue;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * How good the model UE is. Each trait moves one figure of a test.
 *
 * @param sensitivityDbm the Ior under which it hears nothing
 * @param offsetHz how far its carrier lies above the one that the cell gives it
 * @param stepDb its ramp's step, in place of the cell's
 * @param powerErrorDb how far it sends above the open-loop power
 * @param delayChips how late it sends
 * @param signature the signature or code that it always takes, whether the cell allows it or not
 */
public record UeTraits(
    double sensitivityDbm,
    double offsetHz,
    OptionalDouble stepDb,
    double evmPercent,
    double powerErrorDb,
    double delayChips,
    OptionalInt signature) {}
