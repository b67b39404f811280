package utra.rx.decode;

/**
 * How to decode.
 *
 * @param blockLimit how many blocks of a transport channel are counted at most
 */
public record DecodeSettings(int turboIterations, long blockLimit) {}
