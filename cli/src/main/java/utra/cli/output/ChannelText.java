package utra.cli.output;

import static utra.cli.output.Decimals.upTo;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import utra.core.Mode;
import utra.core.air.Checks;
import utra.core.modes.AirInterfaces;
import utra.core.plan.ChannelModel;
import utra.core.plan.Propagation;
import utra.core.plan.PropagationTable;
import utra.lab.Impair;

/** A channel in words. */
public final class ChannelText {
  private ChannelText() {}

  /** One line, with the values that follow from the settings. */
  public static String describe(ChannelModel channel, Mode mode) {
    PropagationTable table = AirInterfaces.of(mode).propagation();
    List<String> parts = new ArrayList<>();
    boolean named =
        channel.ownTaps().isEmpty()
            && (channel.propagation() != Propagation.STATIC || !channel.fades(table));
    parts.add(
        named
            ? channel.propagation().id() + " of " + mode.id()
            : Decimals.count(channel.taps(table).size(), "path"));
    if (channel.fades(table)) {
      parts.add("Rayleigh fading at up to " + upTo(channel.dopplerHz(table), 1) + " Hz");
    }
    if (channel.ppm() != 0) {
      parts.add("the carrier at " + upTo(channel.offsetHz(table), 1) + " Hz");
    }
    new TreeMap<>(channel.settings())
        .forEach((setting, value) -> parts.add(setting.key() + " " + Checks.plain(value)));
    return "Channel: " + String.join(", ", parts) + ", seed " + channel.seed();
  }

  public static String summarise(Impair.Summary summary, Written output) {
    String noise =
        Double.isFinite(summary.noiseDbfs())
            ? ", with noise at " + upTo(summary.noiseDbfs(), 2) + " dBFS"
            : "";
    return output.sentence(summary.samples()) + noise;
  }
}
