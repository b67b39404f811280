package utra.lab.live;

import static java.util.stream.Collectors.joining;
import static utra.core.air.Checks.plain;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import utra.core.Mode;
import utra.core.UtraException;
import utra.core.air.AirInterface;
import utra.core.modes.AirInterfaces;
import utra.sdr.Capabilities;
import utra.sdr.Capabilities.Chain;
import utra.sdr.RadioSettings;

/**
 * What the user asks of a receiver, before the radio is known. What is left open comes from what
 * that radio can do. Making one refuses all that needs no radio.
 */
public record ReceiveRequest(
    RadioSettings.Builder settings, OptionalDouble sampleRateHz, OptionalDouble tuneOffsetHz) {
  private static final double ROUND_RATE_HZ = 1e6;

  public ReceiveRequest {
    Reception.of(settings, sampleRateHz.orElse(Reception.DEFAULT_RATE_HZ), tuneOffsetHz);
  }

  /** The rate without {@code --rate}: if it can, one that holds a carrier of any mode. */
  public static double defaultRateHz(Chain receiver) {
    double leastHz =
        AirInterfaces.all().stream().mapToDouble(AirInterface::minSampleRateHz).max().orElseThrow();
    return receiver.bestRateHz(Reception.DEFAULT_RATE_HZ, leastHz, ROUND_RATE_HZ);
  }

  /** Those whose whole carrier fits in that rate. */
  public static List<Mode> modesAt(double rateHz) {
    return AirInterfaces.all().stream()
        .filter(air -> air.minSampleRateHz() <= rateHz)
        .map(AirInterface::mode)
        .toList();
  }

  /** On a radio that has the default rate, and filters to suit it. */
  public Reception nominal() {
    return Reception.of(settings, sampleRateHz.orElse(Reception.DEFAULT_RATE_HZ), tuneOffsetHz);
  }

  /** {@code notes} is told if the radio lacks the default rate, and what takes its place. */
  public Reception on(Capabilities radio, Consumer<String> notes) {
    Optional<Chain> receiver = radio.receiver();
    if (receiver.isEmpty()) {
      // The driver refuses it, and knows why.
      return nominal();
    }
    Chain chain = receiver.get();
    double rateHz = sampleRateHz.orElseGet(() -> defaultRateHz(chain));
    if (sampleRateHz.isEmpty() && rateHz != Reception.DEFAULT_RATE_HZ) {
      notes.accept(describeChoice(chain, rateHz));
    }
    double bandHz = Math.min(rateHz, chain.widestBandHz().orElse(rateHz));
    return Reception.within(bandHz, settings, rateHz, tuneOffsetHz);
  }

  private static String describeChoice(Chain chain, double rateHz) {
    List<Mode> modes = modesAt(rateHz);
    if (modes.isEmpty()) {
      throw UtraException.badInput(
          "no carrier fits in this radio's rates, " + chain.describeRates(), "use another radio");
    }
    return "Using "
        + plain(Math.rint(rateHz) / 1e6)
        + " MS/s, since this radio lacks the default rate"
        + (modes.size() == AirInterfaces.all().size()
            ? ""
            : modes.stream()
                .map(Mode::id)
                .collect(joining(" or ", "; it holds only a carrier of ", "")));
  }
}
