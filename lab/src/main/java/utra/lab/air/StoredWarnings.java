package utra.lab.air;

import java.util.ArrayList;
import java.util.List;
import utra.core.SampleSink;
import utra.io.samples.EncodedSink;
import utra.io.samples.Encoding;
import utra.tx.TransmitSummary;

/** A run's warnings as they hold for what was stored, which may have fewer bits than was sent. */
public final class StoredWarnings {
  private StoredWarnings() {}

  public static List<String> of(TransmitSummary summary, SampleSink sink) {
    Encoding stored = EncodedSink.encodingOf(sink);
    List<String> warnings = new ArrayList<>(summary.warnings());
    if (!stored.isNative()) {
      summary.roundingWarning().ifPresent(warnings::remove);
      summary.roundingWarning(stored.id(), stored.usedBits()).ifPresent(warnings::add);
    }
    return warnings;
  }
}
