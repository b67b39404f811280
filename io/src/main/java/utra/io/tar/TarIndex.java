package utra.io.tar;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;
import utra.core.UtraException;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.file.ShrinkWatch;
import utra.io.file.Spans;
import utra.io.samples.Opening;
import utra.io.samples.RecordingLimits;

/** Where the members of a tar archive lie in it. Nothing is unpacked, and no link followed. */
public final class TarIndex {
  private static final String REPACK = "unpack it with tar -xf, and pack the one recording plainly";

  private final Opening input;
  private final List<TarArchiveEntry> entries;

  public TarIndex(Path path, Opening input) {
    this.input = input;
    long bytes = InputFiles.requireRegular(path);
    try (SeekableByteChannel file = Files.newByteChannel(path);
        TarFile tar = new TarFile(new Headers(file))) {
      entries = tar.getEntries();
    } catch (UtraException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      ShrinkWatch.requireStill(path, bytes);
      // The library recurses through chained headers.
      throw input.refusal("is no tar archive, or is cut short or damaged", "copy it again");
    }
    ShrinkWatch.requireStill(path, bytes); // An early end passes for the last entry.
  }

  /** The names with this extension, but for the ._ files that macOS adds beside each. */
  public List<String> names(String extension) {
    return entries.stream()
        .map(TarArchiveEntry::getName)
        .filter(name -> name.matches("(?is)(.*/)?(?!\\._)[^/]*\\." + extension))
        .distinct()
        .toList();
  }

  /** The member that another one names, from its own folder. */
  public Spans.Span beside(String naming, String name) {
    String folder = naming.substring(0, naming.lastIndexOf('/') + 1);
    return member(FileNames.leavesFolder(name) ? name : folder + name);
  }

  /** Of several with one name, the last counts, as in tar. */
  public Spans.Span member(String name) {
    String shown = FileNames.excerpt(name);
    if (FileNames.leavesFolder(name)) {
      throw input.refusal(
          "names " + shown + ", which leads outside its folder", "pack it again with plain names");
    }
    TarArchiveEntry entry =
        entries.stream()
            .filter(one -> plain(one.getName()).equalsIgnoreCase(plain(name)))
            .reduce((earlier, later) -> later)
            .orElseThrow(
                () ->
                    input.refusal(
                        "has no " + shown, "pack both the samples and their description"));
    if (entry.isSymbolicLink() || entry.isLink() || entry.isDirectory()) {
      throw input.refusal(
          "has a link or a folder as " + shown, "pack the file itself, as tar -h does");
    }
    if (entry.isSparse()) {
      throw input.refusal("has " + shown + " as a sparse file", REPACK);
    }
    return new Spans.Span(entry.getDataOffset(), entry.getDataOffset() + entry.getSize());
  }

  private static String plain(String name) {
    return name.replace("/./", "/").replaceFirst("^\\./", "");
  }

  /** The archive as its headers are listed, which may take only so many bytes. */
  private final class Headers implements SeekableByteChannel {
    private final SeekableByteChannel file;
    private long bytesRead;

    Headers(SeekableByteChannel file) {
      this.file = file;
    }

    @Override
    public int read(ByteBuffer to) throws IOException {
      int count = file.read(to);
      bytesRead += Math.max(1, count);
      if (bytesRead > RecordingLimits.ARCHIVE_INDEX_BYTES) {
        throw input.refusal("is past the limit of 1 MiB of file headers", REPACK);
      }
      return count;
    }

    @Override
    public long position() throws IOException {
      return file.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
      file.position(position);
      return this;
    }

    @Override
    public long size() throws IOException {
      return file.size();
    }

    @Override
    public int write(ByteBuffer from) throws IOException {
      return file.write(from);
    }

    @Override
    public SeekableByteChannel truncate(long size) throws IOException {
      return file.truncate(size);
    }

    @Override
    public boolean isOpen() {
      return file.isOpen();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
