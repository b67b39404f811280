package utra.io.dump;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import utra.core.UtraException;
import utra.io.file.FileNames;

/** A dump's index.json. It grows with the signal, so it is written and read as a stream. */
final class DumpIndex {
  static final String NAME = "index.json";

  private static final String FORMAT = "utra-dump";
  private static final int VERSION = 1;

  /** The keys of the lists of cells, channels and transport channels, and of each one's rows. */
  private static final List<String> NODES = List.of("cells", "channels", "transport");

  private static final List<String> ROWS = List.of("frames", "frames", "ttis");

  private DumpIndex() {}

  /** Encodes maps, lists, strings, numbers and booleans. */
  static byte[] encoded(Object value) throws IOException {
    return JSON.std.asBytes(value);
  }

  static void write(DumpNode root, List<DumpNode.Array> arrays, OutputStream out)
      throws IOException {
    try (JsonGenerator json = JSON.std.getStreamingFactory().createGenerator(out)) {
      json.writeStartObject();
      json.writeStringField("format", FORMAT);
      json.writeNumberField("version", VERSION);
      json.writeObjectFieldStart("files");
      for (DumpNode.Array array : arrays) {
        json.writeObjectFieldStart(array.fileName());
        json.writeStringField("dtype", array.type().id());
        json.writeNumberField("length", array.length());
        json.writeNumberField("bytes", array.spool().bytes());
        json.writeEndObject();
      }
      json.writeEndObject();
      writeChildren(root, 0, json, out);
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  /** The size of each file that an index lists. Empty if this is no dump's index. */
  static Optional<Map<String, Long>> files(Path index) throws IOException {
    if (!Files.isRegularFile(index, LinkOption.NOFOLLOW_LINKS)) {
      return Optional.empty();
    }
    try (JsonParser json = JSON.std.createParser(index.toFile())) {
      Map<String, Long> sizes = new HashMap<>();
      boolean isDump = false;
      json.nextToken();
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        switch (key) {
          case "format" -> isDump = FORMAT.equals(json.getValueAsString());
          case "files" -> readSizes(json, sizes);
          case "version" -> requireKnown(isDump ? json.getValueAsInt() : VERSION, index);
          default -> {}
        }
        json.skipChildren();
      }
      return isDump ? Optional.of(sizes) : Optional.empty();
    } catch (JsonProcessingException | CharConversionException e) {
      return Optional.empty();
    }
  }

  private static void readSizes(JsonParser json, Map<String, Long> sizes) throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      return;
    }
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      boolean isObject = json.nextToken() == JsonToken.START_OBJECT;
      while (isObject && json.nextValue() != JsonToken.END_OBJECT) {
        if ("bytes".equals(json.currentName())) {
          sizes.put(name, json.getValueAsLong());
        }
        json.skipChildren();
      }
      json.skipChildren();
    }
  }

  private static void requireKnown(int version, Path index) {
    if (version > VERSION) {
      throw UtraException.badInput(
          FileNames.quoted(index) + " is of a dump of version " + version,
          "name another folder, or use a newer utra");
    }
  }

  private static void writeChildren(
      DumpNode parent, int level, JsonGenerator json, OutputStream out) throws IOException {
    json.writeArrayFieldStart(NODES.get(level));
    for (Map.Entry<String, DumpNode> child : parent.children().entrySet()) {
      DumpNode node = child.getValue();
      json.writeStartObject();
      json.writeStringField("name", child.getKey());
      json.writeStringField("folder", node.folder());
      json.writeArrayFieldStart(ROWS.get(level));
      if (node.rows().bytes() > 0) {
        json.flush();
        Files.copy(node.rows().flush(), out);
      }
      json.writeEndArray();
      if (level + 1 < NODES.size()) {
        writeChildren(node, level + 1, json, out);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
