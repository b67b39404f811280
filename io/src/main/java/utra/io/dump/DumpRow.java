package utra.io.dump;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import utra.io.npy.NpyType;

/** One frame or TTI: its fields in the index, and what it adds to the arrays of its folder. */
public final class DumpRow {
  /** The next values of one array. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Values(String array, NpyType type, byte[] bytes) {}

  final List<String> path;
  final Map<String, Object> fields = new LinkedHashMap<>();
  final List<Values> values = new ArrayList<>();

  /** The path has the cell's name, and then any channel's and transport channel's. */
  DumpRow(long frame, String... path) {
    this.path = List.of(path);
    fields.put("frame", frame);
  }

  DumpRow field(String key, Object value) {
    fields.put(key, value);
    return this;
  }

  DumpRow field(String key, OptionalInt value) {
    value.ifPresent(number -> fields.put(key, number));
    return this;
  }

  DumpRow bits(String array, List<byte[]> runs) {
    ByteBuffer all = ByteBuffer.allocate(runs.stream().mapToInt(run -> run.length).sum());
    runs.forEach(all::put);
    values.add(new Values(array, NpyType.UINT8, all.array()));
    return this;
  }

  /** Complex values are interleaved. */
  DumpRow floats(String array, NpyType type, float[] floats) {
    ByteBuffer bytes = ByteBuffer.allocate(floats.length * Float.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(floats);
    values.add(new Values(array, type, bytes.array()));
    return this;
  }
}
