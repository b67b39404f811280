package utra.io.sigmf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.file.Spans;
import utra.io.samples.Opening;
import utra.io.samples.RecordingLimits;

/**
 * Reads the recording in a SigMF archive where it lies. Nothing is unpacked, and no link followed.
 */
public final class SigmfArchive {
  public static final String EXTENSION = "sigmf";

  private static final String UNPACK = "unpack it with tar -xf, and name a .sigmf-meta file";

  private final Path path;
  private final Opening input;
  private final List<TarArchiveEntry> entries;

  private SigmfArchive(Path path, Opening input) {
    this.path = path;
    this.input = input;
    InputFiles.requireRegular(path);
    try (SeekableByteChannel file = Files.newByteChannel(path);
        TarFile tar = new TarFile(new Index(file))) {
      entries = tar.getEntries();
    } catch (UtraException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      // The library recurses through chained headers.
      throw input.refusal("is no tar archive, or is cut short or damaged", "copy it again");
    }
  }

  public static SampleSource read(Path path, Opening input) {
    return new SigmfArchive(path, input).open();
  }

  private SampleSource open() {
    // macOS adds a ._ file beside each one.
    List<String> names =
        entries.stream()
            .map(TarArchiveEntry::getName)
            .filter(name -> name.matches("(?is)(.*/)?(?!\\._)[^/]*\\.sigmf-meta"))
            .distinct()
            .toList();
    if (names.size() != 1) {
      throw input.refusal(
          "is an archive of " + names.size() + " SigMF recordings, where one is needed", UNPACK);
    }
    String name = names.get(0);
    TarArchiveEntry meta = entry(name);
    SigmfReader metadata =
        SigmfReader.read(
            path, Spans.of(path, meta.getDataOffset(), meta.getSize()), meta.getSize());
    String folder = name.substring(0, name.lastIndexOf('/') + 1);
    String dataset =
        metadata
            .dataset()
            .orElse(name.substring(folder.length(), name.length() - "meta".length()) + "data");
    TarArchiveEntry data = entry(SigmfRecording.leavesFolder(dataset) ? dataset : folder + dataset);
    return new SigmfDataset(metadata, input).open(path, data.getDataOffset(), data.getSize());
  }

  /** Of several with one name, the last counts, as in tar. */
  private TarArchiveEntry entry(String name) {
    String shown = FileNames.excerpt(name);
    if (SigmfRecording.leavesFolder(name)) {
      throw input.refusal(
          "names " + shown + ", which leads outside its folder", "pack it again with plain names");
    }
    TarArchiveEntry entry =
        entries.stream()
            .filter(one -> plain(one.getName()).equalsIgnoreCase(plain(name)))
            .reduce((earlier, later) -> later)
            .orElseThrow(() -> input.refusal("has no " + shown, "pack both files of the pair"));
    if (entry.isSymbolicLink() || entry.isLink() || entry.isDirectory()) {
      throw input.refusal(
          "has a link or a folder as " + shown, "pack the file itself, as tar -h does");
    }
    if (entry.isSparse()) {
      throw input.refusal("has " + shown + " as a sparse file", UNPACK);
    }
    return entry;
  }

  private static String plain(String name) {
    return name.replace("/./", "/").replaceFirst("^\\./", "");
  }

  /** The archive as its headers are listed, which may take only so many bytes. */
  private final class Index implements SeekableByteChannel {
    private final SeekableByteChannel file;
    private long bytesRead;

    Index(SeekableByteChannel file) {
      this.file = file;
    }

    @Override
    public int read(ByteBuffer to) throws IOException {
      int count = file.read(to);
      bytesRead += Math.max(1, count);
      if (bytesRead > RecordingLimits.ARCHIVE_INDEX_BYTES) {
        throw input.refusal("is past the limit of 1 MiB of file headers", UNPACK);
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
