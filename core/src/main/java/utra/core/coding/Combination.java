package utra.core.coding;

import java.util.List;

/**
 * How a frame of one transport format combination is filled.
 *
 * @param option the index of the set of physical channels that it uses, or -1 if it has no bits
 * @param bits all that those hold
 */
record Combination(int option, int bits, List<Share> shares) {
  /** One transport channel's part of a frame, with a table for each frame of its TTI. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Share(int firstBit, int[][] tables) {}

  /** Where the last transport channel ends. DTX fills the rest (TS 25.212 4.2.9.2). */
  int usedBits() {
    Share last = shares.get(shares.size() - 1);
    return last.firstBit() + last.tables()[0].length;
  }
}
