package utra.io.file;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The files of one recording, which appear together or not at all. If the JVM ends before the
 * commit, as on Ctrl-C, a shutdown hook discards them.
 */
public final class OutputFiles {
  private final List<OutputStream> streams = new ArrayList<>();
  private final List<StagedFile> staged = new ArrayList<>();
  private final Thread onShutdown = new Thread(this::deleteStaged, "utra-discard");
  private final Map<OutputStream, Supplier<byte[]>> companions = new LinkedHashMap<>();
  private final boolean discardOnShutdown;
  private boolean discarded;

  public OutputFiles(boolean discardOnShutdown) {
    this.discardOnShutdown = discardOnShutdown;
  }

  /** Takes no lock, as opening a named pipe waits for its reader. */
  public OutputStream open(Destination destination) {
    try {
      OutputStream out =
          destination.isStream()
              ? new FileOutputStream(destination.target().toFile(), true)
              : stage(destination.target());
      streams.add(out);
      return out;
    } catch (IOException e) {
      throw IoFailures.writing(FileNames.quoted(destination.named()), e);
    }
  }

  /** Adds a small file whole. Its content is asked for at the commit, when all of it is known. */
  public void write(Path path, Supplier<byte[]> content) {
    companions.put(open(Destination.of(path)), content);
  }

  private synchronized OutputStream stage(Path target) throws IOException {
    requireNotDiscarded();
    if (staged.isEmpty() && discardOnShutdown) {
      Runtime.getRuntime().addShutdownHook(onShutdown);
    }
    StagedFile file = new StagedFile(target);
    staged.add(file);
    return file.create();
  }

  public synchronized void commit() throws IOException {
    requireNotDiscarded();
    for (Map.Entry<OutputStream, Supplier<byte[]>> companion : companions.entrySet()) {
      companion.getKey().write(companion.getValue().get());
    }
    // Some file systems report a full disk only when the file is closed.
    for (OutputStream stream : streams) {
      stream.close();
    }
    StagedFile.replaceTargets(staged);
    deleteStaged();
  }

  /** Frees everything. After a commit that leaves the files in place. */
  public void discard() {
    deleteStaged();
    for (OutputStream stream : streams) {
      try {
        stream.close();
      } catch (IOException e) {
        // Its content is unwanted.
      }
    }
    try {
      Runtime.getRuntime().removeShutdownHook(onShutdown);
    } catch (IllegalStateException e) {
      // The JVM is ending, and the hook has nothing left to do.
    }
  }

  private synchronized void deleteStaged() {
    discarded = true;
    staged.forEach(StagedFile::deleteTemporaries);
  }

  private void requireNotDiscarded() throws IOException {
    if (discarded) {
      throw new IOException("the output is already closed");
    }
  }
}
