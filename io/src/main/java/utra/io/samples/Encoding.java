package utra.io.samples;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import utra.core.SampleFormat;

/**
 * How a file stores I, and Q after it. Each is delivered as the nearest {@link SampleFormat}.
 *
 * @param spareBits at the top of an integer, which only repeat its sign
 */
public record Encoding(Kind kind, int bytes, boolean bigEndian, int spareBits) {
  public static final Encoding CS8 = new Encoding(Kind.SIGNED, 1, false);
  public static final Encoding CU8 = new Encoding(Kind.UNSIGNED, 1, false);
  public static final Encoding CS16 = new Encoding(Kind.SIGNED, 2, false);
  public static final Encoding CF32 = new Encoding(Kind.FLOAT, 4, false);
  public static final Encoding CS16BE = new Encoding(Kind.SIGNED, 2, true);

  /** The 12 bits of a bladeRF, with full scale at 2048. */
  public static final Encoding SC16Q11 = new Encoding(Kind.SIGNED, 2, false, 4);

  /** Those that can also be written. */
  public static final List<String> USUAL_IDS =
      List.of("cs8", "cu8", "cs16", "cf32", "cs16be", "sc16q11");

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

  public Encoding(Kind kind, int bytes, boolean bigEndian) {
    this(kind, bytes, bigEndian, 0);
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
    String id = name.strip().toLowerCase(Locale.ROOT);
    if (id.matches("sc16_?q11")) {
      return Optional.of(SC16Q11);
    }
    Matcher parts = NAME.matcher(id);
    if (!parts.matches()) {
      return Optional.empty();
    }
    boolean isFloat = parts.group(1) == null;
    Kind integer = "u".equals(parts.group(1)) ? Kind.UNSIGNED : Kind.SIGNED;
    int bits = Integer.parseInt(parts.group(isFloat ? 3 : 2));
    return Optional.of(
        new Encoding(isFloat ? Kind.FLOAT : integer, bits / 8, "b".equals(parts.group(4))));
  }

  /** Those that count, of I or of Q. */
  public int usedBits() {
    return 8 * bytes - spareBits;
  }

  public String id() {
    if (spareBits > 0) {
      return "sc" + 8 * bytes + "q" + (usedBits() - 1);
    }
    return "c" + Character.toLowerCase(kind.name().charAt(0)) + 8 * bytes + (bigEndian ? "be" : "");
  }

  public SampleFormat delivered() {
    if (bytes == 1) {
      return kind == Kind.SIGNED ? SampleFormat.CS8 : SampleFormat.CU8;
    }
    return bytes == 2 ? SampleFormat.CS16 : SampleFormat.CF32;
  }

  public boolean isWritable() {
    return USUAL_IDS.contains(id());
  }

  public boolean isNative() {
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

  /** Whether a number reaches into the spare bits. */
  boolean overflows(byte[] from, int at) {
    return spareBits > 0 && limited(code(from, at)) != code(from, at);
  }

  private long limited(long code) {
    long highest = (1L << (usedBits() - 1)) - 1;
    return Math.max(-highest - 1, Math.min(highest, code));
  }

  /** One number, with full scale at 1. */
  public double value(byte[] from, int at) {
    if (kind == Kind.FLOAT) {
      long bits = bits(from, at);
      return bytes == 4 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
    }
    // No converter has 64 bits: those are NumPy's plain integers, which have no full scale.
    return Math.scalb((double) code(from, at), bytes == 8 ? 0 : 1 - usedBits());
  }

  /** Puts one number in the delivered format. */
  void deliver(byte[] from, int at, ByteBuffer to) {
    if (bytes == 1) {
      to.put(from[at]);
    } else if (bytes == 2) {
      to.putShort((short) (limited(code(from, at)) << spareBits));
    } else {
      to.putFloat((float) value(from, at));
    }
  }

  /** Turns so many bytes of cs16 into this encoding, which has 16 bits too. */
  void store(byte[] cs16, int count, byte[] to) {
    double scale = Math.scalb(1.0, -spareBits);
    int low = bigEndian ? 1 : 0;
    for (int at = 0; at < count; at += 2) {
      // Ties go to the even code, as rounding them all up would add a carrier leak.
      long code = limited((long) Math.rint(CS16.code(cs16, at) * scale));
      to[at + low] = (byte) code;
      to[at + 1 - low] = (byte) (code >> 8);
    }
  }
}
