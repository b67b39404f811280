package utra.lab.uetest;

/**
 * The swap of two cells' levels in a reselection test.
 *
 * @param seconds from the first frame sent
 */
public record CellSwap(double seconds, String nowStronger, String nowWeaker, double differenceDb) {}
