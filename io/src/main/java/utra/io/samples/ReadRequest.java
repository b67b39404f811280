package utra.io.samples;

import java.util.List;
import org.jspecify.annotations.Nullable;
import utra.core.UtraException;

/**
 * What the user says about an input, which beats what the input says. A null is something not said.
 *
 * @param channel counts from 0
 * @param capture counts from 0
 * @param columns the variable of a MAT file, or the two variables or text columns of I and Q
 */
public record ReadRequest(
    @Nullable Encoding encoding,
    @Nullable Double sampleRateHz,
    @Nullable Double centreFrequencyHz,
    @Nullable Integer channel,
    @Nullable Integer capture,
    List<String> columns) {

  public ReadRequest {
    SignalFacts.requireInRange(sampleRateHz, centreFrequencyHz);
    columns = columns.stream().map(String::strip).toList();
    if (columns.size() > 2) {
      throw UtraException.badInput("--iq has more than two names", "name I and Q, as in --iq 2,3");
    }
  }
}
