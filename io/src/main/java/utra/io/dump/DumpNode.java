package utra.io.dump;

import java.util.LinkedHashMap;
import java.util.Map;
import utra.io.dump.Spools.Spool;
import utra.io.npy.NpyType;

/**
 * A cell, a channel or a transport channel in a dump.
 *
 * @param folder within the dump's, with a slash at its end
 * @param rows its frames or TTIs in the index, as JSON objects with commas between them
 * @param arrays by their names, without the extension
 */
record DumpNode(
    String folder, Spool rows, Map<String, Array> arrays, Map<String, DumpNode> children) {
  /** A NumPy file, whose header is still blank. */
  record Array(String fileName, NpyType type, Spool spool) {
    long length() {
      return (spool.bytes() - NpyType.HEADER_BYTES) / type.itemBytes();
    }
  }

  DumpNode(String folder, Spools spools) {
    this(folder, spools.add(), new LinkedHashMap<>(), new LinkedHashMap<>());
  }

  DumpNode child(String name, Spools spools) {
    return children.computeIfAbsent(
        name, absent -> new DumpNode(folder + DumpFolder.folderName(name) + "/", spools));
  }
}
