package utra.rx.front;

/**
 * Samples that are missing from the input, whoever tells of them.
 *
 * @param beforeSample the input's first sample after them
 */
public record Gap(long beforeSample, long samples) {}
