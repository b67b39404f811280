package utra.rx.result;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import utra.core.Edition;
import utra.core.Mode;

/** A confirmed cell. A value that its mode lacks, or that is not known, is empty. */
public interface FoundCell {
  Mode mode();

  /** TDD: the cell parameter in use when the SFN is even. FDD: the primary scrambling code. */
  int cell();

  /** The other cell parameter of the pair, while the SFN parity is less than 99.9 % sure. */
  OptionalInt cellAlternative();

  int codeGroup();

  Optional<Edition> edition();

  OptionalInt schCase();

  /** The three extra bits of SCH Case 3, as a number from 0 to 7. */
  OptionalInt schBits();

  /**
   * From the first sample to the centre of chip 0 of the first P-CCPCH frame that starts in the
   * input, or up to half a chip before it, on the strongest path. In TDD that is the start of slot
   * k; at 1.28 Mcps, of TS0 in the frame's first sub-frame, or in any while the SFN parity is not
   * known.
   */
  double timingSeconds();

  /** Whether the SFN of the frame at {@link #timingSeconds} is odd. */
  Optional<Boolean> sfnOdd();

  /** The SFN of that frame. It takes a BCH block with a good CRC. */
  OptionalInt sfn();

  /** MCC and MNC, such as "001-01". It takes a MIB. */
  Optional<String> plmn();

  /** Where the carrier lies in the samples, relative to their centre. */
  double frequencyOffsetHz();

  /** How fast the sample clock runs against the cell's chips. It takes two bursts to tell. */
  OptionalDouble clockPpm();

  /** The strongest path of the P-CCPCH (TDD) or the P-CPICH (FDD), against full scale. */
  double rscpDbfs();

  /** The same against all power after the RRC filter; in TDD, during the P-CCPCH's burst. */
  double ecIoDb();

  /**
   * The cell's total power against its pilot's; in TDD, in the P-CCPCH's slot. It is given where
   * its standard error is under 0.5 dB.
   */
  default OptionalDouble loadDb() {
    return OptionalDouble.empty();
  }

  /** Whether the cell was found in a mirrored spectrum. */
  boolean iqSwapped();

  /**
   * At 1.28 Mcps, whether chip i of the SYNC-DL is rotated by (-j)^i, and not by j^i as we send it.
   * The sources leave that open. It is empty for a known cell with no DwPCH.
   */
  default Optional<Boolean> syncDlReversed() {
    return Optional.empty();
  }

  /**
   * At 1.28 Mcps, -45 or 45 if the data is seen to be rotated against the midamble. Only a BCH
   * block tells the sign; with none it is -45.
   */
  default OptionalInt dataRotationDegrees() {
    return OptionalInt.empty();
  }

  /** By rising delay, down to the noise or to -25 dB. */
  List<ChannelPath> paths();
}
