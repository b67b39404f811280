package utra.io.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The files of a recording that cannot be made again. From the start they have names that a user
 * sees: those asked for, or, where one of these is taken, names beside them.
 */
public final class KeptFiles {
  private static final Pattern STEM_AND_EXTENSION =
      Pattern.compile("(?is)(.*?)(\\.iq\\.tar|\\.[^.]{0,16})?");

  /** Leaves room for the mark and the extension within the 255 bytes of a name. */
  private static final int LONGEST_STEM_BYTES = 220;

  private final List<StagedFile> members = new ArrayList<>();
  private final List<GrowingFile> files = new ArrayList<>();
  private final Path asked;
  private Path name;

  private KeptFiles(Path asked) {
    this.asked = asked;
    name = asked;
  }

  /**
   * Creates them, empty.
   *
   * @param asked the one of the paths that the user gave
   * @param paths with the samples last; none is a stream
   */
  public static KeptFiles create(Path asked, List<Path> paths) throws IOException {
    List<Destination> destinations = paths.stream().map(Destination::of).toList();
    for (int attempt = 0; ; attempt++) {
      KeptFiles kept = new KeptFiles(asked);
      try {
        kept.claim(destinations, attempt);
        return kept;
      } catch (FileAlreadyExistsException e) {
        kept.delete();
      } catch (IOException e) {
        kept.delete();
        throw e;
      }
    }
  }

  /** A link may lead to a larger disk, so the names beside lie where the samples are to go. */
  private void claim(List<Destination> destinations, int attempt) throws IOException {
    Path samples = destinations.get(destinations.size() - 1).target();
    for (Destination destination : destinations) {
      Path target = destination.target();
      Path path =
          attempt == 0 ? target : samples.resolveSibling(beside(destination.named(), attempt));
      StagedFile member = new StagedFile(target, path);
      OutputStream created = member.create();
      members.add(member);
      created.close();
      files.add(new GrowingFile(path));
    }
    if (attempt > 0) {
      Path near = asked.resolveSibling(beside(asked, attempt));
      Path real = samples.resolveSibling(beside(asked, attempt));
      name = Files.exists(near) && Files.isSameFile(near, real) ? near : real;
    }
  }

  private static String beside(Path path, int attempt) {
    String whole = String.valueOf(path.getFileName());
    Matcher parts = STEM_AND_EXTENSION.matcher(whole);
    String stem = (parts.matches() ? parts.group(1) : whole);
    String extension = whole.substring(stem.length());
    while (stem.getBytes(StandardCharsets.UTF_8).length > LONGEST_STEM_BYTES) {
      stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
    }
    return stem.replaceFirst("^\\.+", "")
        + (stem.isEmpty() ? "" : "-")
        + "kept"
        + (attempt == 1 ? "" : "-" + attempt)
        + extension;
  }

  /** By its place among the paths. */
  public GrowingFile file(int index) {
    return files.get(index);
  }

  /** What opens the recording as it lies now. */
  public Path name() {
    return name;
  }

  /** Some file systems report a full disk only now. */
  public void close() throws IOException {
    for (GrowingFile file : files) {
      file.close();
    }
  }

  /** Gives the closed files the names that were asked for, all or none. */
  public void replaceOlder() throws IOException {
    if (!name.equals(asked)) {
      StagedFile.replaceTargets(members);
      members.forEach(StagedFile::deleteTemporaries);
      name = asked;
    }
  }

  /** For files that hold no sample. */
  public void delete() {
    try {
      close();
    } catch (IOException e) {
      // Their content is unwanted.
    }
    members.forEach(StagedFile::deleteTemporaries);
  }
}
