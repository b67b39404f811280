package utra.lab.uetest;

/**
 * Two cells change places.
 *
 * @param seconds from the first frame sent
 */
public record CellSwap(double seconds, String nowStronger, String nowWeaker, double differenceDb) {}
