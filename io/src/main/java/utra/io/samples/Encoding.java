package utra.io.samples;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import utra.core.SampleFormat;

/** How a file stores I, and Q after it. Each is delivered as the nearest {@link SampleFormat}. */
public record Encoding(Kind kind, int bytes, boolean bigEndian) {
  static final Encoding CS8 = new Encoding(Kind.SIGNED, 1, false);
  static final Encoding CU8 = new Encoding(Kind.UNSIGNED, 1, false);
  static final Encoding CS16 = new Encoding(Kind.SIGNED, 2, false);
  public static final Encoding CF32 = new Encoding(Kind.FLOAT, 4, false);
  public static final Encoding CS16BE = new Encoding(Kind.SIGNED, 2, true);

  /** Those that can also be written. */
  public static final List<String> USUAL_IDS = List.of("cs8", "cu8", "cs16", "cf32", "cs16be");

  private static final Pattern NAME =
      Pattern.compile("c(?:([siu])(8|16|24|32)|f(32|64))(?:_?([lb])e)?");

  /** The kind of number. */
  public enum Kind {
    SIGNED,
    UNSIGNED,
    FLOAT
  }

  public Encoding {
    bigEndian &= bytes > 1;
  }

  public static Encoding of(SampleFormat format) {
    return switch (format) {
      case CS8 -> CS8;
      case CU8 -> CU8;
      case CS16 -> CS16;
      case CF32 -> CF32;
    };
  }

  /** From a name such as cs16be, or a SigMF datatype such as ci16_be. */
  public static Optional<Encoding> named(String name) {
    Matcher parts = NAME.matcher(name.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      return Optional.empty();
    }
    boolean isFloat = parts.group(1) == null;
    Kind integer = "u".equals(parts.group(1)) ? Kind.UNSIGNED : Kind.SIGNED;
    int bits = Integer.parseInt(parts.group(isFloat ? 3 : 2));
    return Optional.of(
        new Encoding(isFloat ? Kind.FLOAT : integer, bits / 8, "b".equals(parts.group(4))));
  }

  public String id() {
    return "c" + Character.toLowerCase(kind.name().charAt(0)) + 8 * bytes + (bigEndian ? "be" : "");
  }

  public SampleFormat delivered() {
    if (bytes == 1) {
      return kind == Kind.SIGNED ? SampleFormat.CS8 : SampleFormat.CU8;
    }
    return bytes == 2 ? SampleFormat.CS16 : SampleFormat.CF32;
  }

  public boolean isWritable() {
    return isNative() || equals(CS16BE);
  }

  boolean isNative() {
    return equals(of(delivered()));
  }

  /** The stored bits of one number, with their sign extended. */
  long bits(byte[] from, int at) {
    long bits = from[bigEndian ? at : at + bytes - 1];
    for (int i = 1; i < bytes; i++) {
      bits = (bits << 8) | (from[bigEndian ? at + i : at + bytes - 1 - i] & 0xff);
    }
    return bits;
  }

  /** An integer's code, counted from the middle of its range. */
  long code(byte[] from, int at) {
    return kind == Kind.UNSIGNED ? bits(from, at) ^ (-1L << (8 * bytes - 1)) : bits(from, at);
  }

  /** Puts one number in the delivered format. */
  void deliver(byte[] from, int at, ByteBuffer to) {
    if (bytes == 1) {
      to.put(from[at]);
    } else if (bytes == 2) {
      to.putShort((short) code(from, at));
    } else if (kind != Kind.FLOAT) {
      // No converter has 64 bits: those are NumPy's plain integers, which have no full scale.
      to.putFloat(Math.scalb((float) code(from, at), bytes == 8 ? 0 : 1 - 8 * bytes));
    } else if (bytes == 4) {
      to.putInt((int) bits(from, at));
    } else {
      to.putFloat((float) Double.longBitsToDouble(bits(from, at)));
    }
  }
}
