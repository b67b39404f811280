package utra.io.cellfile;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import utra.core.UtraException;
import utra.core.plan.Origin;
import utra.io.config.UserFiles;

/**
 * Bounds the parts of one cell file that are short to write but large in memory, so that it fits a
 * small heap.
 */
final class Allowance {
  private static final int MAX_NUMBERS = 200_000;

  private final CellFileRights rights;
  private final Map<Path, byte[]> dataFiles = new HashMap<>();
  private int channels;
  private int numbers;
  private long dataBytes;

  Allowance(CellFileRights rights) {
    this.rights = rights;
  }

  CellFileRights rights() {
    return rights;
  }

  /** Physical and transport channels count alike. */
  void addChannel(Origin origin) {
    if (++channels > rights.channels()) {
      throw origin.refusal(
          "there are too many channels",
          "",
          "keep to " + rights.channels() + " in a file, with the transport channels");
    }
  }

  void addNumbers(int count, Origin origin) {
    numbers += count;
    if (numbers > MAX_NUMBERS) {
      throw origin.refusal(
          "the file's lists and ranges hold over " + MAX_NUMBERS + " numbers", "", "shorten them");
    }
  }

  /** A file that several channels name is read and counted once. */
  byte[] dataFile(Path path) {
    return dataFiles.computeIfAbsent(path, this::read);
  }

  Set<Path> dataFiles() {
    return dataFiles.keySet();
  }

  private byte[] read(Path path) {
    if (dataBytes + UserFiles.size(path) > (long) rights.dataMebibytes() << 20) {
      throw UtraException.badInput(
          "the data files hold over " + rights.dataMebibytes() + " MiB in all",
          "shorten them, or use { random = 1 }");
    }
    byte[] content = UserFiles.bytes(path, "data file", rights.dataMebibytes());
    dataBytes += content.length;
    return content;
  }
}
