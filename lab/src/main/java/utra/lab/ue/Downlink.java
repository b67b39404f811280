package utra.lab.ue;

import java.util.function.Supplier;
import utra.dsp.kernel.IqBuffer;

/**
 * A stretch of what arrives at the UE's connector.
 *
 * @param fullScaleDbm the power of samples of magnitude 1
 * @param iorDbm the level that is set. Samples cannot tell it, since a cell may fill little of it.
 * @param samples makes them, which a sleeping UE does not ask for
 */
public record Downlink(
    double frequencyHz,
    long firstSample,
    int count,
    double fullScaleDbm,
    double iorDbm,
    Supplier<IqBuffer> samples) {}
