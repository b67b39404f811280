package utra.lab.air;

import java.util.function.Supplier;
import utra.sdr.RadioStream;
import utra.tx.stage.Timeline;

/**
 * A transmission that is warm and tested, with its radio set and still off.
 *
 * @param sampleRateHz the radio's, which a crystal error in the signal does not move
 * @param run goes on air, and returns once the transmitter is off again
 */
public record ReadyTransmission(
    RadioStream stream, double sampleRateHz, Timeline timeline, Supplier<AirSummary> run) {}
