package utra.io.mat;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import utra.core.SampleSink;
import utra.core.UtraException;
import utra.io.file.Destination;
import utra.io.file.FileNames;
import utra.io.samples.ContainerSink;
import utra.io.samples.Encoding;
import utra.io.samples.RecordingFormat;
import utra.io.samples.SignalFacts;

/**
 * Writes a MAT file of version 5, with the variables of an analyser's recording, and fs. The
 * library that reads such files would hold the whole vector in memory.
 */
public final class MatWriter implements RecordingFormat {
  /** MATLAB loads no variable of 2 GiB or more from this version. */
  private static final long MOST_BYTES = Integer.MAX_VALUE - 1024;

  static final int TAG_BYTES = 8;

  private final long mostBytes;

  public MatWriter() {
    this(MOST_BYTES);
  }

  MatWriter(long mostBytes) {
    this.mostBytes = mostBytes;
  }

  @Override
  public SampleSink write(Path path, SignalFacts given) {
    SignalFacts facts =
        given.heldBy("a .mat file", Encoding.CF32, Encoding.CS16, Encoding.CS8, Encoding.CU8);
    ContainerSink.requireFile(path);
    Variables variables = new Variables(path, facts);
    return facts.unrepeatable()
        ? new SpooledMat(path, facts, variables::header, mostBytes)
        : ContainerSink.open(path, facts, variables);
  }

  static UtraException tooLong(Path path) {
    return UtraException.badInput(
        FileNames.quoted(path) + " would pass the limit of 2 GiB for a MAT file's variable",
        "write less, or name a .sigmf-meta, .npy or .iq.tar file");
  }

  static int padding(int bytes) {
    return Math.floorMod(-bytes, TAG_BYTES);
  }

  /** Puts the real parts of so many bytes in the first half of as many, and the rest after them. */
  static void split(byte[] bytes, int count, int partBytes, byte[] parts) {
    int half = count / 2;
    for (int at = 0; at < half; at += partBytes) {
      System.arraycopy(bytes, 2 * at, parts, at, partBytes);
      System.arraycopy(bytes, 2 * at + partBytes, parts, half + at, partBytes);
    }
  }

  /** A matrix's class, and the type of the element that holds its numbers. */
  private record NumberType(int arrayClass, int elementType, int bytes) {
    static final NumberType DOUBLE = new NumberType(6, 9, 8);

    static NumberType of(Encoding encoding) {
      return switch (encoding.delivered()) {
        case CF32 -> new NumberType(7, 7, 4);
        case CS16 -> new NumberType(10, 3, 2);
        case CS8 -> new NumberType(8, 1, 1);
        case CU8 -> new NumberType(9, 2, 1);
      };
    }
  }

  /** All real parts come before the imaginary ones, which wait in a temporary file. */
  private final class Variables implements ContainerSink.Contents {
    private static final int INT8 = 1;
    private static final int INT32 = 5;
    private static final int UINT32 = 6;
    private static final int MATRIX = 14;
    private static final int COMPLEX_FLAG = 0x800;

    private final Path path;
    private final SignalFacts facts;
    private final NumberType type;
    private @Nullable FileChannel spool;
    private byte[] parts = new byte[0];
    private long dataBytes;

    Variables(Path path, SignalFacts facts) {
      this.path = path;
      this.facts = facts;
      type = NumberType.of(facts.requireEncoding(FileNames.quoted(path)));
    }

    @Override
    public byte[] header(long samples) {
      ByteBuffer out = ByteBuffer.allocate(1024).order(ByteOrder.LITTLE_ENDIAN);
      out.put(ascii("%-116s".formatted("MATLAB 5.0 MAT-file, written by utra")));
      out.putLong(0).putShort((short) 0x100).put(ascii("IM"));
      double rateHz = facts.requireSampleRateHz(FileNames.quoted(path));
      scalar(out, "fs", rateHz);
      scalar(out, "XDelta", 1 / rateHz);
      scalar(out, "InputZoom", 1);
      facts.frequencyHz().ifPresent(hz -> scalar(out, "InputCenter", hz));
      column(out, "Y", type, (int) samples, 2);
      return Arrays.copyOf(out.array(), out.position());
    }

    private static void scalar(ByteBuffer out, String name, double value) {
      column(out, name, NumberType.DOUBLE, 1, 1);
      out.putDouble(value);
    }

    /** Up to its first number. A complex one has two parts. */
    private static void column(ByteBuffer out, String name, NumberType type, int rows, int parts) {
      int nameBytes = name.length() + padding(name.length());
      int partBytes = rows * type.bytes();
      out.putInt(MATRIX)
          .putInt(5 * TAG_BYTES + nameBytes + parts * (TAG_BYTES + partBytes + padding(partBytes)));
      out.putInt(UINT32)
          .putInt(8)
          .putInt(type.arrayClass() | (parts == 2 ? COMPLEX_FLAG : 0))
          .putInt(0);
      out.putInt(INT32).putInt(8).putInt(rows).putInt(1);
      out.putInt(INT8).putInt(name.length()).put(Arrays.copyOf(ascii(name), nameBytes));
      out.putInt(type.elementType()).putInt(partBytes);
    }

    private static byte[] ascii(String text) {
      return text.getBytes(StandardCharsets.US_ASCII);
    }

    @Override
    public void put(byte[] bytes, int count, OutputStream out) throws IOException {
      dataBytes += count;
      if (dataBytes > mostBytes) {
        throw tooLong(path);
      }
      if (parts.length < count) {
        parts = new byte[count];
      }
      int half = count / 2;
      split(bytes, count, type.bytes(), parts);
      out.write(parts, 0, half);
      Channels.newOutputStream(spool()).write(parts, half, half);
    }

    /** It lies beside the output, as the system's temporary folder may be in memory. */
    private FileChannel spool() throws IOException {
      if (spool == null) {
        Path folder = Destination.of(path).target().resolveSibling(".");
        spool =
            FileChannel.open(
                Files.createTempFile(folder, ".utra-", ".tmp"), READ, WRITE, DELETE_ON_CLOSE);
      }
      return spool;
    }

    @Override
    public void finish(long samples, OutputStream out) throws IOException {
      int partBytes = (int) samples * type.bytes();
      byte[] padding = new byte[padding(partBytes)];
      out.write(padding);
      ByteBuffer tag = ByteBuffer.allocate(TAG_BYTES).order(ByteOrder.LITTLE_ENDIAN);
      out.write(tag.putInt(type.elementType()).putInt(partBytes).array());
      Channels.newInputStream(spool().position(0)).transferTo(out);
      out.write(padding);
    }

    @Override
    public void release() {
      try {
        if (spool != null) {
          spool.close();
        }
      } catch (IOException e) {
        // Its content is no longer wanted.
      }
    }
  }
}
