package utra.core.data;

import java.util.List;
import java.util.OptionalInt;

/** What one transport channel carried in one TTI. */
public interface ReceivedTti extends Received {
  String channel();

  String transport();

  /** How many frames the TTI lasts; 1 for a TTI of 5 ms too. */
  int frames();

  /** That of its first frame with the format that was decoded. Empty where none was received. */
  OptionalInt tfci();

  /** False if none of its frames told a format of the description. It then has no blocks. */
  boolean formatKnown();

  /** The length of each block, without its CRC. */
  int blockBits();

  /** In the order sent, also where the CRC failed. A format may have none. */
  List<ReceivedBlock> blocks();
}
