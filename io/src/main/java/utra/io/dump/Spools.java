package utra.io.dump;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Files that grow at their ends, in a temporary folder. A cell file can have thousands of channels,
 * so they share one allowance of memory, and none is held open.
 */
final class Spools {
  private static final int MOST_PENDING_BYTES = 4 << 20;

  private final Path folder;
  private final List<Spool> all = new ArrayList<>();
  private long pendingBytes;

  /** One such file. */
  final class Spool {
    private final Path path = folder.resolve(Integer.toString(all.size()));
    private ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private long bytes;

    void append(byte[] more) throws IOException {
      pending.writeBytes(more);
      bytes += more.length;
      pendingBytes += more.length;
      if (pendingBytes > MOST_PENDING_BYTES) {
        for (Spool spool : all) {
          spool.flush();
        }
      }
    }

    long bytes() {
      return bytes;
    }

    /** Returns the file, which then holds all that was appended. */
    Path flush() throws IOException {
      if (pending.size() > 0) {
        Files.write(path, pending.toByteArray(), CREATE, APPEND);
        pendingBytes -= pending.size();
        pending = new ByteArrayOutputStream();
      }
      return path;
    }
  }

  Spools(Path parent) throws IOException {
    folder = Files.createTempDirectory(parent, ".utra-");
  }

  Spool add() {
    Spool spool = new Spool();
    all.add(spool);
    return spool;
  }

  /** Deletes the folder, with each file that was not moved out of it. */
  void delete() throws IOException {
    for (Spool spool : all) {
      Files.deleteIfExists(spool.path);
    }
    Files.deleteIfExists(folder);
  }
}
