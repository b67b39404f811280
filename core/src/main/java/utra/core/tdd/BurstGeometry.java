package utra.core.tdd;

import static utra.core.air.Checks.requireInRange;

import utra.dsp.kernel.IqBuffer;

/**
 * The fields of a burst, in the order sent, and how its midambles come from a basic code (TS 25.221
 * 5.2.2 and 5.2.3).
 *
 * @param basicMidambleChips P, the period of the basic code
 * @param windowChips W, the distance between shifts, and so the longest channel they tell apart
 * @param mainShifts K', the shifts that lie W apart
 * @param intermediateShifts whether as many more lie between them
 */
public record BurstGeometry(
    int data1Chips,
    int midambleChips,
    int data2Chips,
    int guardChips,
    int basicMidambleChips,
    int windowChips,
    int mainShifts,
    boolean intermediateShifts) {

  public int midambleStart() {
    return data1Chips;
  }

  public int data2Start() {
    return data1Chips + midambleChips;
  }

  /** All but the guard period. */
  public int activeChips() {
    return data2Start() + data2Chips;
  }

  public int slotChips() {
    return activeChips() + guardChips;
  }

  /** The symbols of both data fields together. */
  public int symbols(int spreadingFactor) {
    return (data1Chips + data2Chips) / spreadingFactor;
  }

  /** K, the number of midambles, the intermediate ones included. */
  public int shifts() {
    return intermediateShifts ? 2 * mainShifts : mainShifts;
  }

  /** Where midamble k, from 1, starts in the basic code. The formulas are those of CR 022. */
  public int midambleOffsetChips(int k) {
    requireInRange("midamble shift", k, 1, shifts());
    if (k <= mainShifts) {
      return (mainShifts - k) * windowChips;
    }
    int windows = k < shifts() ? shifts() - k - 1 : mainShifts - 1;
    return windows * windowChips + basicMidambleChips / shifts();
  }

  /** Cuts midamble k, from 1, out of the periodic extension of a complex basic code. */
  public IqBuffer midamble(IqBuffer basicCode, int k) {
    IqBuffer midamble = new IqBuffer(midambleChips);
    int offset = midambleOffsetChips(k);
    for (int i = 0; i < midambleChips; i++) {
      midamble.re[i] = basicCode.re[(i + offset) % basicMidambleChips];
      midamble.im[i] = basicCode.im[(i + offset) % basicMidambleChips];
    }
    return midamble;
  }
}
