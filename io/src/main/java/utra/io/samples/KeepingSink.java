package utra.io.samples;

import java.nio.file.Path;
import java.util.Optional;
import utra.core.SampleSink;

/** A sink that can end early and keep its samples, if they cannot be made again. */
public interface KeepingSink extends EncodedSink {
  /** Empty for any other sink. */
  static Optional<Kept> keep(SampleSink sink) {
    return sink instanceof KeepingSink keeping ? keeping.keep() : Optional.empty();
  }

  /** Empty for any other sink. */
  static Optional<Path> interimName(SampleSink sink) {
    return sink instanceof KeepingSink keeping ? keeping.interimName() : Optional.empty();
  }

  /**
   * Ends it in place of a commit, or after one that failed. It replaces no older file, and throws
   * nothing. Empty if nothing is kept.
   */
  Optional<Kept> keep();

  /** Where the samples lie until the commit, if that is not the name that was asked for. */
  default Optional<Path> interimName() {
    return Optional.empty();
  }
}
