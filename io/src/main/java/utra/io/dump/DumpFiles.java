package utra.io.dump;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import utra.io.npy.NpyType;

/** The arrays and the index of a dump. They stay out of sight until they are committed. */
public final class DumpFiles {
  private final DumpFolder folder;
  private final Spools spools;
  private final DumpNode root;
  private final List<DumpNode.Array> arrays = new ArrayList<>();

  public DumpFiles(Path path) throws IOException {
    folder = new DumpFolder(path);
    spools = new Spools(path);
    root = new DumpNode("", spools);
  }

  /** What a dump into this folder may replace or delete: an earlier dump, and its index. */
  public static List<Path> replacedIn(Path folder) throws IOException {
    return Files.isDirectory(folder) ? new DumpFolder(folder).earlierFiles() : List.of(folder);
  }

  public void add(DumpRow row) throws IOException {
    DumpNode node = root;
    for (String name : row.path) {
      node = node.child(name, spools);
    }
    Map<String, Long> starts = new LinkedHashMap<>();
    for (DumpRow.Values values : row.values) {
      DumpNode.Array array = array(node, values);
      starts.putIfAbsent(values.array(), array.length());
      array.spool().append(values.bytes());
    }
    node.rows().append((node.rows().bytes() == 0 ? "\n" : ",\n").getBytes(US_ASCII));
    node.rows().append(DumpIndex.encoded(row.field("start", starts).fields));
  }

  public void commit() throws IOException {
    Map<String, Path> finished = new LinkedHashMap<>();
    for (DumpNode.Array array : arrays) {
      Path file = array.spool().flush();
      Files.write(file, array.type().header(array.length()), WRITE);
      finished.put(array.fileName(), file);
    }
    Path index = spools.add().flush();
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(index))) {
      DumpIndex.write(root, arrays, out);
    }
    finished.put(DumpIndex.NAME, index);
    folder.replace(finished);
    spools.delete();
  }

  public void discard() throws IOException {
    spools.delete();
    folder.deleteIfNew();
  }

  private DumpNode.Array array(DumpNode node, DumpRow.Values values) throws IOException {
    DumpNode.Array array = node.arrays().get(values.array());
    if (array == null) {
      String fileName = node.folder() + values.array() + ".npy";
      folder.requireFree(fileName);
      array = new DumpNode.Array(fileName, values.type(), spools.add());
      array.spool().append(new byte[NpyType.HEADER_BYTES]);
      node.arrays().put(values.array(), array);
      arrays.add(array);
    }
    return array;
  }
}
