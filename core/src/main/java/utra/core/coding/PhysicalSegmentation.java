package utra.core.coding;

import java.util.ArrayList;
import java.util.List;

/** Physical channel segmentation (TS 25.222 4.2.10): each slot in turn takes a run of the bits. */
final class PhysicalSegmentation {
  private PhysicalSegmentation() {}

  /** The physical channels of one slot, and their part of the frame's bits. */
  record Segment(List<PhysicalCapacity> channels, int firstBit, int bits) {}

  /** {@code channels} are in the order p, so those of a slot are neighbours. */
  static List<Segment> bySlot(List<PhysicalCapacity> channels) {
    List<Segment> segments = new ArrayList<>();
    int first = 0;
    int firstBit = 0;
    for (int end = 1; end <= channels.size(); end++) {
      if (end == channels.size() || channels.get(end).slot() != channels.get(first).slot()) {
        List<PhysicalCapacity> inSlot = channels.subList(first, end);
        int bits = PhysicalCapacity.totalBits(inSlot);
        segments.add(new Segment(inSlot, firstBit, bits));
        first = end;
        firstBit += bits;
      }
    }
    return segments;
  }
}
