package utra.core.data;

import java.util.List;

/** What one transport channel carries in one TTI. */
public interface SentTti extends Sent, EncodedTti {
  String channel();

  String transport();

  /** How many frames the TTI lasts; 1 for a TTI of 5 ms too. */
  int frames();

  /** That of its first frame, also on a channel that sends none. */
  int tfci();

  /** The length of each block, without its CRC. */
  int blockBits();

  /** In the order sent. A format may have none. */
  List<byte[]> blocks();
}
