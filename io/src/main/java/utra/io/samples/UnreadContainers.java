package utra.io.samples;

import static utra.io.samples.MagicBytes.matching;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import utra.io.file.InputFiles;

/** The containers that are known but not read. Their bytes must never pass for samples. */
public final class UnreadContainers {
  private static final Predicate<String> NO_MAGIC = matching("(?!)");
  private static final String HDF5_SIGNATURE = "\u0089HDF\r\n\u001a\n";
  private static final long MOST_USER_BLOCK_BYTES = 1 << 24;
  private static final String FROM_SIGNALVU =
      "open it in SignalVu, and save the acquisition data as .mat or .csv";

  private static final List<Known> ALL =
      List.of(
          new Known(
              "an NI TDMS file",
              matching("TDS[mh]"),
              "tdms|tdms_index",
              "export I and Q as CSV, or read it with npTDMS and save a complex vector with numpy.save"),
          new Known(
              "a MAT file of version 7.3, which is HDF5",
              matching("MATLAB 7\\.3"),
              "",
              "save it again, as in save('x.mat', 'x', '-v7')"),
          new Known(
              "an HDF5 file",
              matching("\\x89HDF\\r\\n"),
              "h5|hdf|hdf5",
              "export it as CSV or as a MAT file with -v7, or read it with h5py and save a complex vector with numpy.save"),
          new Known(
              "a Tektronix TIQ or WFMX file",
              matching("<DataFile offset="),
              "tiq|wfmx",
              FROM_SIGNALVU),
          new Known("a Tektronix SIQ file", matching("RSASIQHT"), "siq|siqh", FROM_SIGNALVU),
          new Known(
              "a Tektronix R3F file", matching("Tektronix RSA300 Data"), "r3f", FROM_SIGNALVU),
          new Known("a Tektronix WFM file", matching("..:WFM#00"), "", FROM_SIGNALVU),
          new Known(
              "a Keysight oscilloscope's binary file",
              matching("AG(01|03|10)...\\x00.\\x00\\x00\\x00"),
              "",
              "export I and Q as CSV"),
          new Known(
              "a Keysight SDF file",
              NO_MAGIC,
              "sdf",
              "recall it in the 89600 VSA, and save the recording as .mat or .csv"),
          new Known(
              "a LeCroy trace", matching("(#\\d{1,10})?WAVEDESC"), "trc", "export I and Q as CSV"),
          new Known(
              "an R&S IQX or AID stream",
              NO_MAGIC,
              "iqx|aid",
              "export it as .iq.tar or .wv with the maker's software"),
          new Known("a ZIQ file", matching("ZIQ_"), "ziq", "export it as raw samples from SatDump"),
          new Known("a FLAC file", matching("fLaC"), "flac", "turn it into WAV with flac -d"),
          new Known(
              "a capture of packets, such as VITA 49's",
              matching(
                  "(\\xd4\\xc3|\\x4d\\x3c)\\xb2\\xa1\\x02\\x00|\\xa1\\xb2(\\xc3\\xd4|\\x3c\\x4d)\\x00\\x02"
                      + "|\\n\\r\\r\\n....(\\x4d\\x3c\\x2b\\x1a|\\x1a\\x2b\\x3c\\x4d)"),
              "pcap|pcapng|vrt|vita49",
              "export the packets' payloads as raw samples or as SigMF"),
          new Known(
              "an XML file of an unknown kind",
              matching("(\\xef\\xbb\\xbf)?<\\?xml "),
              "",
              "name the file of samples, or the .iq.tar that it came from"));

  /** The extensions are a regular expression. */
  private record Known(String title, Predicate<String> magic, String extensions, String export) {}

  private UnreadContainers() {}

  /** By a file's first bytes, given as one character each. */
  public static void refuseByContent(String start, Opening input) {
    for (Known known : ALL) {
      if (known.magic().test(start)) {
        throw input.refusal("is " + known.title() + ", which is not supported", known.export());
      }
    }
  }

  /** HDF5 may put a user's block before its signature: of 512 bytes, or twice that, and so on. */
  public static void refuseBehindUserBlock(Path path, Opening input) {
    for (long at = 512; at < Math.min(InputFiles.size(path), MOST_USER_BLOCK_BYTES); at *= 2) {
      String signature = InputFiles.peekText(path, at, HDF5_SIGNATURE.length());
      if (signature.equals(HDF5_SIGNATURE)) {
        refuseByContent(signature, input);
      }
    }
  }

  /** For a file whose content shows no kind. Its format is believed where a magic is missing. */
  public static void refuseByName(String extension, Opening input) {
    Optional<Known> known = named(extension);
    boolean saidRaw = input.given().encoding() != null;
    if (known.isPresent() && (!saidRaw || known.get().magic().equals(NO_MAGIC))) {
      throw input.refusal(
          "is named as " + known.get().title() + ", which is not supported",
          known.get().export() + "; if it holds bare samples, rename it");
    }
  }

  /** What a file with this extension is, if it is one of these. */
  public static Optional<String> titleOf(String extension) {
    return named(extension).map(Known::title);
  }

  private static Optional<Known> named(String extension) {
    return ALL.stream()
        .filter(known -> !extension.isEmpty() && extension.matches(known.extensions()))
        .findFirst();
  }
}
