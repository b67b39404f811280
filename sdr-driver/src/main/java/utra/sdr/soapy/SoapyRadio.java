package utra.sdr.soapy;

import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import utra.core.UtraException;
import utra.natives.soapy.Soapy;
import utra.natives.soapy.SoapyChannel;
import utra.natives.soapy.SoapyDevice;
import utra.natives.soapy.SoapyDevice.Direction;
import utra.natives.soapy.SoapyStream;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSink;
import utra.sdr.RadioSource;

/** An open SoapySDR device. Between streams its transmit gains are at their lowest. */
final class SoapyRadio implements Radio {
  private static final long CLOSE_MILLIS = 600;
  private static final int MAX_WARNINGS = 32;

  private final Soapy soapy;
  private final SoapyDevice device;
  private final DeviceArguments arguments;
  private final RadioInfo info;
  private final List<String> biasSettings;
  private final Set<String> warnings = new CopyOnWriteArraySet<>();
  private final Thread exitHook = new Thread(this::release, "utra-soapy-exit");
  private @Nullable Pump pump;
  private boolean sending;
  private boolean closed;

  private SoapyRadio(Soapy soapy, SoapyDevice device, RadioInfo found, DeviceArguments arguments) {
    this.soapy = soapy;
    this.device = device;
    this.arguments = arguments;
    Map<String, String> details = new LinkedHashMap<>(found.details());
    details.putAll(device.hardwareInfo());
    info = new RadioInfo(found.spec(), found.name(), Collections.unmodifiableMap(details));
    // SoapySDR has no call for it: bias_tx, biastee, biastee_rx and biasT_ctrl are in use.
    biasSettings = device.settings().stream().filter(key -> key.matches("(?i)bias_?t.*")).toList();
  }

  /** Takes the device over, and closes it on a failure. */
  static Radio adopt(Soapy soapy, SoapyDevice device, RadioInfo found, DeviceArguments arguments) {
    try {
      SoapyRadio radio = new SoapyRadio(soapy, device, found, arguments);
      radio.quieten();
      arguments
          .clock()
          .ifPresent(name -> device.setClockSource(choice("clock", name, device.clockSources())));
      Runtime.getRuntime().addShutdownHook(radio.exitHook);
      return radio;
    } catch (RuntimeException e) {
      Pump.attempt(device::close);
      throw e;
    }
  }

  @Override
  public RadioInfo info() {
    return info;
  }

  @Override
  public List<String> warnings() {
    for (String line : soapy.takeLog()) {
      if (warnings.size() < MAX_WARNINGS) {
        warnings.add("SoapySDR says: " + line);
      }
    }
    return List.copyOf(warnings);
  }

  @Override
  public RadioSink transmit(RadioSettings settings) {
    Optional<SoapyDevice> clock = arguments.timed() ? Optional.of(device) : Optional.empty();
    return start(Direction.TX, settings, (link, gains) -> new SoapySink(link, gains, clock));
  }

  @Override
  public RadioSource receive(RadioSettings settings) {
    return start(
        Direction.RX,
        settings,
        (link, gains) -> {
          link.stream().activate();
          return new SoapySource(link);
        });
  }

  @Override
  public synchronized void close() {
    release();
    boolean mayBeOn = sending && pump != null && pump.mayRunUnnoticed();
    sending = false;
    if (mayBeOn) {
      throw UtraException.streamFailed(
          "the radio did not confirm that it is off, and may still be transmitting",
          "unplug it",
          null);
    }
  }

  private synchronized void release() {
    if (closed) {
      return;
    }
    closed = true;
    if (pump != null) {
      pump.stop();
    }
    // A module that hangs still uses the device, which then must not be freed.
    if (pump == null || pump.hasEnded()) {
      Pump.ends(Pump.daemon("utra-soapy-close", () -> Pump.attempt(device::close)), CLOSE_MILLIS);
    }
    try {
      Runtime.getRuntime().removeShutdownHook(exitHook);
    } catch (IllegalStateException e) {
      // The JVM is ending.
    }
  }

  private synchronized <T> T start(
      Direction direction, RadioSettings settings, BiFunction<OpenChannel, Gains, T> streamOf) {
    requireIdle();
    if (settings.trigger()) {
      throw UtraException.badInput(
          "SoapySDR has no trigger input", "leave out --trigger, or use --device hackrf");
    }
    SoapyStream stream = null;
    try {
      SoapyChannel channel = channel(direction);
      SoapyTuning tuning = new SoapyTuning(channel, settings, warnings::add);
      WireFormat wire = WireFormat.of(channel);
      Gains gains = gains(channel, direction);
      if (direction == Direction.TX) {
        gains.setForSending(settings);
      } else {
        gains.setForReceiving(settings);
      }
      if (settings.antennaPower()) {
        powerAntenna(direction);
      }
      Map<String, String> applied = new LinkedHashMap<>(tuning.applied());
      applied.putAll(gains.applied());
      applied.put("antenna power", settings.antennaPower() ? "on" : "off");
      applied.put("port", channel.antenna());
      applied.put("format", wire.describe());
      stream = channel.openStream(wire.soapyName());
      pump = new Pump(stream, this::quieten);
      sending = direction == Direction.TX;
      return streamOf.apply(
          new OpenChannel(
              stream,
              pump,
              wire,
              settings,
              tuning.deviceRateHz(),
              OpenChannel.chunkSamples(stream, settings.sampleRateHz()),
              Collections.unmodifiableMap(applied),
              warnings::add),
          gains);
    } catch (RuntimeException e) {
      if (stream != null) {
        Pump.attempt(stream::deactivate);
        Pump.attempt(stream::close);
      }
      Pump.attempt(this::quieten);
      throw e instanceof UncheckedIOException failure ? Pump.failed(failure) : e;
    }
  }

  private void requireIdle() {
    if (closed || (pump != null && !pump.isStopping())) {
      throw UtraException.streamFailed(
          "the radio is " + (closed ? "closed" : "still streaming"), "open it again", null);
    }
    if (pump != null && !pump.endsSoon()) {
      throw UtraException.streamFailed(
          "the radio's last stream does not end", "plug the radio in again", null);
    }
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

  /** A radio with a setting for each direction gets only the one. */
  private void powerAntenna(Direction direction) {
    List<String> keys =
        biasSettings.stream()
            .filter(key -> biasSettings.size() == 1 || key.matches("(?i).*" + direction))
            .toList();
    if (keys.isEmpty()) {
      throw UtraException.badInput(
          "this radio has no antenna power to switch", "leave out --antenna-power");
    }
    keys.forEach(key -> device.writeSetting(key, "true"));
  }

  /** The receiver's amplifier too: a half-duplex radio may have one switch for both. */
  private void quieten() {
    for (Direction direction : Direction.values()) {
      for (int i = 0; i < device.channelCount(direction); i++) {
        Gains gains = gains(device.channel(direction, i), direction);
        if (direction == Direction.TX) {
          gains.setLowest();
        } else {
          gains.setAmplifier(false);
        }
      }
    }
    biasSettings.forEach(key -> device.writeSetting(key, "false"));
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
