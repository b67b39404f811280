package utra.io.file;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** Writes a file that appears complete or not at all. A pipe or a device is written in place. */
public final class WholeFile {
  private WholeFile() {}

  /** Makes what the file holds. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public static void write(Path path, Content content) {
    OutputFiles files = new OutputFiles(true);
    try {
      OutputStream out = new BufferedOutputStream(files.open(Destination.of(path)));
      content.writeTo(out);
      out.flush();
      files.commit();
    } catch (IOException e) {
      throw IoFailures.writing(FileNames.quoted(path), e);
    } finally {
      files.discard();
    }
  }
}
