package utra.lab.file;

import java.util.Optional;
import java.util.function.Supplier;
import utra.core.SampleSink;
import utra.core.UtraException;
import utra.io.file.FileNames;
import utra.io.samples.KeepingSink;
import utra.io.samples.Kept;
import utra.lab.text.Decimals;

/** Keeps the samples of a job that ends early, where they cannot be made again, and says so. */
public final class Salvage {
  private Salvage() {}

  /** Runs a job that writes the sink. Its failure then tells what was kept. */
  public static <T> T onFailure(SampleSink sink, Supplier<T> job) {
    try {
      return job.get();
    } catch (UtraException failure) {
      throw after(failure, sink, "");
    }
  }

  /** Ends the sink. If it keeps any samples the failure tells of them, and adds the remark. */
  public static UtraException after(UtraException failure, SampleSink sink, String remark) {
    return keep(sink).map(kept -> withNote(failure, kept + remark)).orElse(failure);
  }

  /** Ends the sink, and gives a clause on what was kept, if anything. */
  static Optional<String> keep(SampleSink sink) {
    return KeepingSink.keep(sink).map(kept -> describe(kept, sink.sampleRateHz()));
  }

  private static String describe(Kept kept, double sampleRateHz) {
    return Decimals.count(kept.samples(), "sample")
        + ", "
        + Decimals.duration(kept.samples() / sampleRateHz)
        + ", were "
        + kept.name().map(name -> "kept in " + FileNames.quoted(name)).orElse("written");
  }

  private static UtraException withNote(UtraException failure, String note) {
    String problem = failure.problem() + " (" + note + ")";
    return failure.kind() == UtraException.Kind.BAD_INPUT
        ? UtraException.badInput(problem, failure.cure())
        : UtraException.streamFailed(problem, failure.cure(), failure);
  }
}
