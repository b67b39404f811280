package utra.sdr.soapy;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import utra.core.UtraException;
import utra.natives.soapy.SoapyChannel;
import utra.natives.soapy.SoapyChannel.Quantity;
import utra.natives.soapy.SoapyChannel.Range;
import utra.natives.soapy.SoapyDevice;
import utra.natives.soapy.SoapyDevice.Direction;
import utra.sdr.Capabilities;
import utra.sdr.Capabilities.Chain;
import utra.sdr.Capabilities.Interval;
import utra.sdr.RadioInfo;
import utra.sdr.RadioSettings;

/** A device's settings, apart from its streams: what it offers, and how a channel is set up. */
final class SoapyControls {
  private final SoapyDevice device;
  private final DeviceArguments arguments;
  private final RadioInfo info;
  private final Consumer<String> warnings;
  private final BiasTees biasTees;

  /**
   * A channel that is ready for its stream.
   *
   * @param deviceRateHz the rate by the device's own clock
   */
  record SetUpChannel(
      SoapyChannel channel,
      WireFormat wire,
      Gains gains,
      double deviceRateHz,
      Map<String, String> applied) {}

  SoapyControls(
      SoapyDevice device, DeviceArguments arguments, RadioInfo info, Consumer<String> warnings) {
    this.device = device;
    this.arguments = arguments;
    this.info = info;
    this.warnings = warnings;
    biasTees = new BiasTees(device);
  }

  void chooseClock() {
    arguments
        .clock()
        .ifPresent(name -> device.setClockSource(choice("clock", name, device.clockSources())));
  }

  Capabilities capabilities() {
    Optional<Chain> transmitter = chain(Direction.TX);
    Optional<Chain> receiver = chain(Direction.RX);
    boolean fullDuplex =
        transmitter.isPresent()
            && receiver.isPresent()
            && device.channel(Direction.TX, arguments.channel()).isFullDuplex();
    return new Capabilities(transmitter, receiver, fullDuplex, device.hasTime());
  }

  private Optional<Chain> chain(Direction direction) {
    if (arguments.channel() >= device.channelCount(direction)) {
      return Optional.empty();
    }
    SoapyChannel channel = device.channel(direction, arguments.channel());
    return Optional.of(
        new Chain(
            intervals(channel.ranges(Quantity.SAMPLE_RATE)),
            intervals(channel.ranges(Quantity.FREQUENCY)),
            gains(channel, direction).range()));
  }

  private static List<Interval> intervals(List<Range> ranges) {
    return ranges.stream().map(range -> new Interval(range.min(), range.max())).toList();
  }

  /** A transmitter stays at its lowest gain until {@link Gains#putInForce}. */
  SetUpChannel setUp(Direction direction, RadioSettings settings) {
    SoapyChannel channel = channel(direction);
    SoapyTuning tuning = new SoapyTuning(channel, settings, warnings);
    WireFormat wire = WireFormat.of(channel);
    Gains gains = gains(channel, direction);
    if (direction == Direction.TX) {
      gains.planForSending(settings);
    } else {
      gains.setForReceiving(settings);
    }
    if (settings.antennaPower()) {
      biasTees.switchOn(direction);
    }
    Map<String, String> applied = new LinkedHashMap<>(tuning.applied());
    applied.putAll(gains.applied());
    applied.put("antenna power", settings.antennaPower() ? "on" : "off");
    applied.put("port", channel.antenna());
    applied.put("format", wire.describe());
    return new SetUpChannel(
        channel, wire, gains, tuning.deviceRateHz(), Collections.unmodifiableMap(applied));
  }

  private SoapyChannel channel(Direction direction) {
    int count = device.channelCount(direction);
    if (arguments.channel() >= count) {
      throw UtraException.badInput(
          "this radio has no "
              + direction
              + " channel"
              + (count > 0 ? " " + arguments.channel() : ""),
          count > 0 ? "use channel=0 to " + (count - 1) : "use another radio");
    }
    SoapyChannel channel = device.channel(direction, arguments.channel());
    arguments
        .antenna()
        .ifPresent(name -> channel.setAntenna(choice("antenna", name, channel.antennas())));
    return channel;
  }

  private Gains gains(SoapyChannel channel, Direction direction) {
    return new Gains(channel, direction, HackRfModule.drives(info.details()));
  }

  /** Ends one direction's settings, and leaves a stream of the other alone. */
  void quieten(Direction direction) {
    lowerGains(direction);
    biasTees.switchOff(direction);
  }

  /** The receiver's amplifier too: a half-duplex radio may have one switch for both. */
  void quieten() {
    lowerGains(Direction.TX);
    lowerGains(Direction.RX);
    biasTees.switchAllOff();
  }

  /** Whether a line of the module's log is nothing that the user need know. */
  boolean explains(String logLine) {
    return biasTees.explains(logLine);
  }

  private void lowerGains(Direction direction) {
    for (int i = 0; i < device.channelCount(direction); i++) {
      Gains gains = gains(device.channel(direction, i), direction);
      if (direction == Direction.TX) {
        gains.setLowest();
      } else {
        gains.setAmplifier(false);
      }
    }
  }

  private static String choice(String what, String name, List<String> offered) {
    return offered.stream()
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                UtraException.badInput(
                    "this radio has no " + what + " '" + name + "'",
                    offered.isEmpty()
                        ? "leave it out"
                        : "use one of " + String.join(", ", offered)));
  }
}
