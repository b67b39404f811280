package utra.lab.air;

import utra.core.Sfn;

/**
 * A transmission so far.
 *
 * @param seconds on air, by the radio's clock
 * @param sfn of the frame at the converter
 * @param droppedSamples left out after underruns, to keep the frame timing
 */
public record AirStatus(
    double seconds,
    Sfn sfn,
    double queuedSeconds,
    long clippedSamples,
    long underruns,
    long droppedSamples,
    Level level) {}
