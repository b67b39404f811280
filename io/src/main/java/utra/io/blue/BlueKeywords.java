package utra.io.blue;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import utra.io.file.InputFiles;
import utra.io.samples.Opening;
import utra.io.samples.RecordingLimits;
import utra.io.toml.TypedValues;

/** Looks for the centre frequency among a Blue file's keywords. The format has no field for it. */
final class BlueKeywords {
  private static final String CENTRE = "RF_FREQ";
  private static final int EXTENDED_BLOCK_AT = 24;
  private static final int EXTENDED_SIZE_AT = 28;
  private static final int BLOCK_BYTES = 512;
  private static final int MAIN_AT = 164;
  private static final int MAIN_BYTES = 92;

  /** A keyword's length, that of all but its value, that of its name, and its type. */
  private static final int LEAD_BYTES = 8;

  private BlueKeywords() {}

  /** 0 if none is stated. */
  static double centreHz(Path path, ByteBuffer header, Opening input) {
    for (String keyword : text(header, MAIN_AT, MAIN_BYTES).split("\0", -1)) {
      if (keyword.startsWith(CENTRE + "=")) {
        return number(keyword.substring(CENTRE.length() + 1));
      }
    }
    long from = Integer.toUnsignedLong(header.getInt(EXTENDED_BLOCK_AT)) * BLOCK_BYTES;
    int bytes = header.getInt(EXTENDED_SIZE_AT);
    if (bytes < 0 || bytes > RecordingLimits.KEYWORD_BYTES) {
      input.warn(
          "the extended header of "
              + input.name()
              + " is past the limit of 4 MiB, and is not read");
      return 0;
    }
    return extended(InputFiles.peek(path, from, bytes).order(header.order()), input);
  }

  /** In each keyword the value follows the lead, and the name follows the value. */
  private static double extended(ByteBuffer keywords, Opening input) {
    for (int at = 0; at + LEAD_BYTES <= keywords.limit(); at += keywords.getInt(at)) {
      int bytes = keywords.getInt(at);
      int valueBytes = bytes - keywords.getShort(at + 4);
      int nameBytes = Byte.toUnsignedInt(keywords.get(at + 6));
      if (bytes > keywords.limit() - at
          || valueBytes < 0
          || (long) LEAD_BYTES + valueBytes + nameBytes > bytes) {
        input.warn(
            "the extended header of " + input.name() + " is damaged, and is read only in part");
        return 0;
      }
      if (text(keywords, at + LEAD_BYTES + valueBytes, nameBytes).equals(CENTRE)) {
        ByteBuffer value = keywords.slice(at + LEAD_BYTES, valueBytes).order(keywords.order());
        return value(value, (char) keywords.get(at + 7));
      }
    }
    return 0;
  }

  private static double value(ByteBuffer value, char type) {
    return switch (type + ":" + value.limit()) {
      case "D:8" -> value.getDouble();
      case "F:4" -> value.getFloat();
      case "X:8" -> (double) value.getLong();
      case "L:4" -> value.getInt();
      default -> type == 'A' ? number(text(value, 0, value.limit())) : 0;
    };
  }

  private static double number(String text) {
    return TypedValues.printed(text.trim()).orElse(0);
  }

  private static String text(ByteBuffer bytes, int at, int count) {
    return StandardCharsets.ISO_8859_1.decode(bytes.slice(at, count)).toString();
  }
}
