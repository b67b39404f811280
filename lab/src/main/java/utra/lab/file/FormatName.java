package utra.lab.file;

import java.util.List;
import java.util.Optional;
import utra.io.samples.Encoding;

/** A sample format as a user names it, such as cs8 or cs16be. */
public final class FormatName {
  /** Those that can also be written. */
  public static final List<String> USUAL_IDS = Encoding.USUAL_IDS;

  final Encoding encoding;

  private FormatName(Encoding encoding) {
    this.encoding = encoding;
  }

  public static Optional<FormatName> of(String text) {
    return Encoding.named(text).map(FormatName::new);
  }
}
