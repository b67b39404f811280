package utra.io.npy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** The types of the flat NumPy arrays that are written, in version 1.0 of the format. */
public enum NpyType {
  UINT8("|u1", 1),
  FLOAT32("<f4", 4),
  COMPLEX64("<c8", 8);

  /** The same for every length, so that the header can be written when the length is known. */
  public static final int HEADER_BYTES = 128;

  private final String descriptor;
  private final int itemBytes;

  NpyType(String descriptor, int itemBytes) {
    this.descriptor = descriptor;
    this.itemBytes = itemBytes;
  }

  /** NumPy's name for it. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public int itemBytes() {
    return itemBytes;
  }

  public byte[] header(long length) {
    return header(descriptor, length + ",");
  }

  static byte[] header(String descriptor, String shape) {
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    header.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1));
    int textBytes = header.remaining() - Short.BYTES;
    String text =
        "{'descr': '" + descriptor + "', 'fortran_order': False, 'shape': (" + shape + "), }";
    String padded = text + " ".repeat(textBytes - text.length() - 1) + "\n";
    header.putShort((short) textBytes).put(padded.getBytes(StandardCharsets.US_ASCII));
    return header.array();
  }
}
