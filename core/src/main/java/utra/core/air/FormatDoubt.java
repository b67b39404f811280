package utra.core.air;

import java.util.Optional;
import utra.core.SampleFormat;
import utra.core.SampleSource;

/**
 * A source's finding that its samples belie their stated format. It only warns; a receiver that
 * mends the same fault takes the warning back.
 *
 * @param likely the format in which the samples would come, were they read rightly
 * @param warning as it stands among the source's warnings, with its cure
 */
public record FormatDoubt(SampleFormat likely, String warning) {
  /** A source that holds its samples against their format. */
  public interface Source {
    /** Of the samples so far. Any thread may ask. */
    Optional<FormatDoubt> formatDoubt();
  }

  public static Optional<FormatDoubt> of(SampleSource source) {
    return source instanceof Source checked ? checked.formatDoubt() : Optional.empty();
  }
}
