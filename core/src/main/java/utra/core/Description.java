package utra.core;

/**
 * The cells and channels of a cell file, as a {@link Scenario} carries them. It is opaque: get one
 * by reading a file, and do not implement it.
 */
public interface Description {}
