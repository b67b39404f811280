package utra.core.rrc;

import java.util.List;

/** Passes over the transport channel elements of SIB5 (TS 25.331 10.3.5), in every mode. */
final class TransportReader {
  private final PerReader in;

  TransportReader(PerReader in) {
    this.in = in;
  }

  /** A RACH's identity, and those of its format set and its TFCS that are present. */
  void rach(boolean hasFormats, boolean hasCombinations) {
    in.skip(5);
    if (hasFormats) {
      formatSet();
    }
    if (hasCombinations) {
      combinationSet();
    }
  }

  /** The persistence scaling factors, and the mapping of access classes. */
  void accessClasses(boolean hasFactors, boolean hasMapping) {
    if (hasFactors) {
      in.list(6, () -> in.skip(3));
    }
    in.skipIf(hasMapping, 7 * 3);
  }

  /** An S-CCPCH's TFCS, and the list of its PCH and FACHs. */
  void fachAndPch(boolean hasCombinations, boolean hasChannels) {
    if (hasCombinations) {
      combinationSet();
    }
    if (hasChannels) {
      in.list(
          8,
          () -> {
            formatSet();
            in.skip(5 + 1);
          });
    }
  }

  private void formatSet() {
    PerReader.refuseIf(!in.flag() || in.choice(5) == 4, "a dedicated or dynamic format set");
    in.list(
        32,
        () -> {
          blockSize();
          in.list(32, () -> in.skip(List.of(0, 0, 4, 9).get(in.choice(4))));
          if (in.choice(3) == 2) {
            in.list(15, () -> in.skip(in.flag() ? 6 : 5));
          }
        });
    in.skipIf(in.choice(3) == 1, 1);
    in.skip(8 + 3);
  }

  /** FDD's octet mode, or TDD's bit or octet mode. */
  private void blockSize() {
    if (!in.flag()) {
      in.skip(in.choice(3) == 0 ? 5 : 6);
    } else if (!in.flag()) {
      sizeInParts(in.choice(4), List.of(7, 4, 6, 6), List.of(0, 3, 4, 6));
    } else {
      sizeInParts(in.choice(3), List.of(5, 5, 6), List.of(0, 2, 3));
    }
  }

  /** Every size type but the first may have a second part. */
  private void sizeInParts(int sizeType, List<Integer> firstBits, List<Integer> secondBits) {
    in.skipIf(sizeType > 0 && in.flag(), secondBits.get(sizeType));
    in.skip(firstBits.get(sizeType));
  }

  private void combinationSet() {
    PerReader.refuseIf(in.flag() || in.choice(4) > 1, "a change to a TFCS");
    int width = TransportElements.CTFC_WIDTHS.get(in.choice(7));
    in.list(
        1024,
        () -> {
          boolean powerOffsets = in.flag();
          in.skip(width);
          if (powerOffsets) {
            powerOffsets();
          }
        });
  }

  private void powerOffsets() {
    boolean messageOffset = in.flag();
    if (in.flag()) {
      in.skip(2);
    } else {
      boolean reference = in.flag();
      in.skip(in.flag() ? 4 : 8);
      in.skipIf(reference, 2);
    }
    in.skipIf(messageOffset, 4);
  }
}
