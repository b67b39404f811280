package utra.sdr;

import java.util.Map;

/** What sending and receiving share. Any thread may call these, and none of them blocks. */
public interface RadioStream {
  /** Cheap. Once the stream is closed, it gives the final counts. */
  StreamStatus status();

  /** The settings in force after the radio's rounding, in the order to show them. */
  Map<String, String> applied();
}
