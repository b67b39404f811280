package utra.lab.impair;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import utra.core.Mode;
import utra.core.Propagation;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.air.Checks;
import utra.core.modes.AirInterfaces;
import utra.core.plan.ChannelModel;
import utra.core.plan.ChannelModel.Setting;
import utra.core.plan.Origin;
import utra.core.plan.PropagationTable;
import utra.dsp.channel.Tap;
import utra.lab.text.Decimals;

/** A radio channel as a user asks for it: paths, a crystal, noise and a radio's faults. */
public final class RadioChannel {
  private final ChannelModel channel;

  /** A path of the user's own. */
  public record OwnPath(double delayUs, double powerDb, double phaseDegrees) {
    public OwnPath {
      Checks.requireInRange("delay in microseconds", delayUs, 0, ChannelModel.MAX_TAP_DELAY_US);
      Checks.requireInRange("power in dB", powerDb, -150, 20);
      Checks.requireInRange("phase in degrees", phaseDegrees, -360, 360);
    }
  }

  /**
   * One number of the channel.
   *
   * @param key its key in a cell file's [impair]
   * @param name what a refusal calls it
   */
  public record Value(String key, String name, double value) {}

  private RadioChannel(ChannelModel channel) {
    this.channel = channel;
  }

  /** That of the scenario's cell file, or else one that changes nothing. */
  public static RadioChannel of(Scenario scenario) {
    return new RadioChannel(AirInterfaces.plan(scenario).channelModel());
  }

  /** Refuses values that are out of range, or contradict each other. */
  public static RadioChannel of(
      Propagation propagation, List<OwnPath> paths, List<Value> values, long seed) {
    Map<Setting, Double> settings = new EnumMap<>(Setting.class);
    for (Value value : values) {
      Setting setting = Setting.valueOf(value.key().toUpperCase(Locale.ROOT));
      Checks.requireInRange(value.name(), value.value(), setting.min(), setting.max());
      settings.put(setting, value.value());
    }
    List<Tap> taps =
        paths.stream()
            .map(
                path ->
                    new Tap(
                        path.delayUs() / 1e6, path.powerDb(), Math.toRadians(path.phaseDegrees())))
            .toList();
    return new RadioChannel(
        new ChannelModel(propagation, taps, settings, seed).checked(Origin.BUILT_IN));
  }

  /** For the jobs of this module. */
  public ChannelModel model() {
    return channel;
  }

  public Propagation propagation() {
    return channel.propagation();
  }

  public boolean hasNoise() {
    return Double.isFinite(channel.iorIocDb());
  }

  /** The same with a standard's paths and speed in place of its own. */
  public RadioChannel through(Propagation other) {
    return new RadioChannel(channel.through(other));
  }

  /** The same on a recording's carrier, if it has one. */
  public RadioChannel on(SampleSource source) {
    double hz = source.centreFrequencyHz().orElse(0);
    return hz > 0 ? new RadioChannel(channel.withDefault(Setting.CARRIER_HZ, hz)) : this;
  }

  /** Taken for the wrong chip rate, Ioc is 4.8 dB off, and nothing else would show it. */
  public Optional<String> doubtOf(Mode assumed, double sampleRateHz) {
    double assumedHz = AirInterfaces.of(assumed).chipRateHz();
    return AirInterfaces.all().stream()
        .filter(other -> other.chipRateHz() < assumedHz)
        .filter(
            other ->
                sampleRateHz < assumedHz
                    || (sampleRateHz % other.chipRateHz() == 0 && sampleRateHz % assumedHz != 0))
        .filter(other -> hasNoise() || propagation() != Propagation.STATIC)
        .map(
            other ->
                "the sample rate suggests "
                    + other.mode().id()
                    + ", but Ioc and the cases' taps are those of "
                    + assumed.id()
                    + "; state the signal's --mode")
        .findFirst();
  }

  /** One line, with the values that follow from the settings. */
  public String describe(Mode mode) {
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
      parts.add("Rayleigh fading at up to " + Decimals.upTo(channel.dopplerHz(table), 1) + " Hz");
    }
    if (channel.ppm() != 0) {
      parts.add("the carrier at " + Decimals.upTo(channel.offsetHz(table), 1) + " Hz");
    }
    new TreeMap<>(channel.settings())
        .forEach((setting, value) -> parts.add(setting.key() + " " + Checks.plain(value)));
    return "Channel: " + String.join(", ", parts) + ", seed " + channel.seed();
  }
}
