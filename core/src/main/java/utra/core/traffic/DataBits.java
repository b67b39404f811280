package utra.core.traffic;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.OptionalLong;
import utra.core.UtraException;
import utra.core.plan.DataSource;

/** The bits of a {@link DataSource}, from any place. Immutable, and it allocates nothing in use. */
public final class DataBits {
  /** A short period is repeated up to this length, so that it is copied in long runs. */
  private static final int LEAST_TABLE_BITS = 4096;

  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** For each value of a byte, its bits in a byte each. */
  private static final long[] UNPACKED = unpackedBytes();

  private static final DataBits PN9 = repeating(maximalSequence(9, 5));
  private static final DataBits PN15 = repeating(maximalSequence(15, 14));

  /** Writes bits from a place on, as far as is convenient, and says how many: at least one. */
  private interface Run {
    int write(long firstBit, int mostBits, byte[] out, int at);
  }

  private final Run run;
  private final OptionalLong periodBits;

  private DataBits(Run run, OptionalLong periodBits) {
    this.run = run;
    this.periodBits = periodBits;
  }

  /** PN9 and PN15 have their run of ones at bit 0, and are not inverted. Unknown bits are 0. */
  public static DataBits of(DataSource source) {
    if (source instanceof DataSource.Random random) {
      return random(random.seed());
    }
    if (source instanceof DataSource.Pattern pattern) {
      return pattern(pattern.bits());
    }
    if (source instanceof DataSource.SystemInformation schedule) {
      return pattern(schedule.bits());
    }
    if (source instanceof DataSource.Bytes file) {
      return file(file);
    }
    if (!source.isKnown()) {
      return pattern("0");
    }
    return source instanceof DataSource.Pn9 ? PN9 : PN15;
  }

  /** {@code firstBit} may be negative. */
  public void fill(long firstBit, int count, byte[] out, int at) {
    int done = 0;
    while (done < count) {
      done += run.write(firstBit + done, count - done, out, at + done);
    }
  }

  /** Empty for random bits. */
  public OptionalLong periodBits() {
    return periodBits;
  }

  private static DataBits pattern(String text) {
    if (!text.matches("[01]+")) {
      throw UtraException.badInput(
          "a data pattern is empty, or not binary", "write it with the characters 0 and 1");
    }
    byte[] period = new byte[text.length()];
    for (int i = 0; i < period.length; i++) {
      period[i] = (byte) (text.charAt(i) - '0');
    }
    return repeating(period);
  }

  private static DataBits repeating(byte[] period) {
    byte[] table = new byte[period.length * (1 + LEAST_TABLE_BITS / period.length)];
    for (int at = 0; at < table.length; at += period.length) {
      System.arraycopy(period, 0, table, at, period.length);
    }
    return new DataBits(
        (firstBit, mostBits, out, at) -> {
          int from = Math.floorMod(firstBit, table.length);
          int count = Math.min(mostBits, table.length - from);
          System.arraycopy(table, from, out, at, count);
          return count;
        },
        OptionalLong.of(period.length));
  }

  private static DataBits file(DataSource.Bytes file) {
    byte[] content = file.content();
    if (content.length == 0) {
      throw UtraException.badInput(
          "the data file " + file.fileName() + " is empty", "name a file of at least one byte");
    }
    long period = (long) Byte.SIZE * content.length;
    return new DataBits(
        (firstBit, mostBits, out, at) -> {
          long from = Math.floorMod(firstBit, period);
          int count = (int) Math.min(mostBits, period - from);
          for (int i = 0; i < count; i++) {
            long bit = from + i;
            out[at + i] = (byte) ((content[(int) (bit >> 3)] >> (7 - (int) (bit & 7))) & 1);
          }
          return count;
        },
        OptionalLong.of(period));
  }

  private static DataBits random(long seed) {
    long key = mixed(seed);
    return new DataBits(
        (firstBit, mostBits, out, at) -> {
          int from = Math.floorMod(firstBit, Long.SIZE);
          int count = Math.min(mostBits, Long.SIZE - from);
          long word = mixed(key + Math.floorDiv(firstBit, Long.SIZE)) >>> from;
          unpack(word, count, out, at);
          return count;
        },
        OptionalLong.empty());
  }

  /** The lowest bit comes first. */
  private static void unpack(long word, int count, byte[] out, int at) {
    int i = 0;
    for (; i <= count - Byte.SIZE; i += Byte.SIZE) {
      EIGHT_BYTES.set(out, at + i, UNPACKED[(int) (word >>> i) & 0xFF]);
    }
    for (; i < count; i++) {
      out[at + i] = (byte) ((word >>> i) & 1);
    }
  }

  private static long[] unpackedBytes() {
    long[] table = new long[1 << Byte.SIZE];
    for (int value = 1; value < table.length; value++) {
      table[value] = table[value >> 1] << Byte.SIZE | (value & 1);
    }
    return table;
  }

  /** Output n of SplitMix64. */
  private static long mixed(long n) {
    long z = (n + 1) * 0x9E3779B97F4A7C15L;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  private static byte[] maximalSequence(int degree, int tap) {
    byte[] bits = new byte[(1 << degree) - 1];
    for (int n = 0; n < bits.length; n++) {
      bits[n] = (byte) (n < degree ? 1 : bits[n - degree] ^ bits[n - tap]);
    }
    return bits;
  }
}
