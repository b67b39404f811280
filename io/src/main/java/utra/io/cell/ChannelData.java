package utra.io.cell;

import java.nio.file.Path;
import utra.io.cellfile.KeyTable;

/** Where a channel's bits come from. It is immutable. */
public final class ChannelData {
  /** x^9 + x^5 + 1. */
  public static final ChannelData PN9 = new ChannelData("pn9");

  /** x^15 + x^14 + 1. */
  public static final ChannelData PN15 = new ChannelData("pn15");

  /**
   * For a receiver that is not told the payload, or a transmitter whose caller gives the blocks.
   */
  public static final ChannelData UNKNOWN = new ChannelData("unknown");

  /** The data of TS 25.141's test models, for an uncoded channel of FDD. */
  public static final ChannelData TEST_MODEL = new ChannelData("test-model");

  /** That of the key {@code data}. */
  final Object value;

  private ChannelData(Object value) {
    this.value = value;
  }

  /** The characters 0 and 1, repeated. Spaces may group them. */
  public static ChannelData pattern(String bits) {
    return of("pattern", bits);
  }

  /** The file's bytes, top bit first, repeated. It is read when the scenario is built. */
  public static ChannelData file(Path path) {
    return of("file", path.toString());
  }

  /** Pseudo-random bits. */
  public static ChannelData random(long seed) {
    return of("random", seed);
  }

  private static ChannelData of(String key, Object value) {
    KeyTable table = new Keys().set(key, value).table();
    return new ChannelData(table);
  }
}
