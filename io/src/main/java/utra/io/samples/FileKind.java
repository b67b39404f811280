package utra.io.samples;

import static utra.io.samples.MagicBytes.matching;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The kinds of file that are read and are more than bare samples. */
public enum FileKind {
  WAV("a WAV file", MagicBytes::isWav, "wav rf64"),
  NUMPY("a NumPy file", start -> start.startsWith(MagicBytes.NUMPY), "npy"),
  MAT("a MAT file", matching("MATLAB \\d\\.\\d MAT-file"), "mat"),
  TAR("a tar archive", start -> start.startsWith("ustar", 257), "sigmf tar"),
  /** Its name says nothing, as bare samples were once written under it. */
  WV(
      "an R&S .wv file",
      matching("\\s*\\{(TYPE|COMMENT|COPYRIGHT|CLOCK|DATE|SAMPLES|LEVEL OFFS|EMPTYTAG-\\d+) ?:"),
      ""),
  IQW("an R&S .iqw file", start -> false, "iqw"),
  BLUE("an X-Midas Blue file", matching("BLUE(IEEE|EEEI|VAX |CRAY)"), "blue cdif"),
  SDRIQ("an SDRangel recording", MagicBytes::isSdriq, "sdriq"),
  /** A dictionary, and its first pair, whose key is a symbol. */
  GNU_RADIO(
      "a GNU Radio metadata file",
      matching("[\\x07\\x09]\\x07\\x02\\x00.(strt|bytes|rx_rate|rx_time|cplx|type|size|version)"),
      ""),
  TEXT("text", start -> false, "csv tsv txt");

  private final String title;

  @SuppressWarnings("ImmutableEnumChecker") // A pure function.
  private final Predicate<String> magic;

  private final String extensions;

  FileKind(String title, Predicate<String> magic, String extensions) {
    this.title = title;
    this.magic = magic;
    this.extensions = extensions;
  }

  /** From a file's first bytes, given as one character each. */
  public static Optional<FileKind> startingWith(String start) {
    return Stream.of(values()).filter(kind -> kind.startsSo(start)).findFirst();
  }

  public static Optional<FileKind> withExtension(String extension) {
    return Stream.of(values())
        .filter(
            kind -> !extension.isEmpty() && List.of(kind.extensions.split(" ")).contains(extension))
        .findFirst();
  }

  public boolean startsSo(String start) {
    return magic.test(start);
  }

  public String title() {
    return title;
  }
}
