package utra.io.gnuradio;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import utra.io.samples.RecordingLimits;

/** Reads GNU Radio's serialised polymorphic types, which are big-endian. */
final class Pmt {
  private static final int TRUE = 0x00;
  private static final int FALSE = 0x01;
  private static final int SYMBOL = 0x02;
  private static final int INT32 = 0x03;
  private static final int DOUBLE = 0x04;
  private static final int COMPLEX = 0x05;
  private static final int NULL = 0x06;
  private static final int PAIR = 0x07;
  private static final int VECTOR = 0x08;
  private static final int DICT = 0x09;
  private static final int UNIFORM_VECTOR = 0x0a;
  private static final int UINT64 = 0x0b;
  private static final int TUPLE = 0x0c;
  private static final int INT64 = 0x0d;

  /** By a uniform vector's type: u8, s8, u16, and so on to f32, f64, c32 and c64. */
  private static final int[] ITEM_BYTES = {1, 1, 2, 2, 4, 4, 8, 8, 4, 8, 8, 16};

  private final ByteBuffer in;

  private Pmt(ByteBuffer in) {
    this.in = in;
  }

  /**
   * Takes a dictionary from the buffer. A value is a Boolean, a Number, a String or a List of
   * those.
   *
   * @return empty if it is damaged or cut short
   */
  static Optional<Map<String, Object>> dictionary(ByteBuffer in) {
    Map<String, Object> entries = new HashMap<>();
    try {
      if (!(new Pmt(in).value(0) instanceof List<?> pairs)) {
        return Optional.empty();
      }
      for (Object pair : pairs) {
        if (pair instanceof List<?> parts
            && parts.size() > 1
            && parts.get(0) instanceof String key) {
          entries.putIfAbsent(key, parts.get(1));
        }
      }
      return Optional.of(entries);
    } catch (BufferUnderflowException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private Object value(int depth) {
    if (depth > RecordingLimits.METADATA_NESTING) {
      throw new IllegalArgumentException("nested too deeply");
    }
    int tag = in.get();
    return switch (tag) {
      case TRUE, FALSE -> tag == TRUE;
      case SYMBOL -> StandardCharsets.ISO_8859_1.decode(take(in.getChar())).toString();
      case INT32 -> in.getInt();
      case UINT64, INT64 -> in.getLong();
      case DOUBLE -> in.getDouble();
      case COMPLEX -> List.of(in.getDouble(), in.getDouble());
      case NULL -> List.of();
      case PAIR, DICT -> chain(depth);
      case VECTOR, TUPLE -> items(depth);
      case UNIFORM_VECTOR -> skipUniformVector();
      default -> throw new IllegalArgumentException("an unknown tag");
    };
  }

  /** The first of each pair, for as long as the second is a pair too, and then the last second. */
  private List<Object> chain(int depth) {
    List<Object> items = new ArrayList<>();
    int next;
    do {
      items.add(value(depth + 1));
      next = in.get();
    } while (next == PAIR || next == DICT);
    in.position(in.position() - 1);
    items.add(value(depth + 1));
    return items;
  }

  private List<Object> items(int depth) {
    List<Object> items = new ArrayList<>();
    for (long left = Integer.toUnsignedLong(in.getInt()); left > 0; left--) {
      items.add(value(depth + 1));
    }
    return items;
  }

  private List<Object> skipUniformVector() {
    int type = in.get() & 0x7f;
    if (type >= ITEM_BYTES.length) {
      throw new IllegalArgumentException("an unknown type");
    }
    long bytes = Integer.toUnsignedLong(in.getInt()) * ITEM_BYTES[type];
    take(Byte.toUnsignedInt(in.get()) + bytes);
    return List.of();
  }

  private ByteBuffer take(long bytes) {
    if (bytes > in.remaining()) {
      throw new BufferUnderflowException();
    }
    ByteBuffer taken = in.slice(in.position(), (int) bytes);
    in.position(in.position() + (int) bytes);
    return taken;
  }
}
