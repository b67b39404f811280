package utra.core.tdd;

import utra.core.air.Payload;

/**
 * One QPSK burst a frame, at spreading factor 16.
 *
 * @param code k of the channelisation code, from 1
 * @param multiplierTurns the code's multiplier, as a power of j
 * @param midamble k of the midamble, from 1
 * @param power Ec/Ior, as a ratio
 */
public record CodeChannel(
    int code, int multiplierTurns, int midamble, double power, Payload payload) {}
