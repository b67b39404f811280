package utra.sdr.soapy;

import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Function;
import utra.core.UtraException;
import utra.natives.soapy.Soapy;
import utra.natives.soapy.SoapyDevice;
import utra.natives.soapy.SoapyDevice.Direction;
import utra.sdr.Capabilities;
import utra.sdr.HostClock;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSink;
import utra.sdr.RadioSource;

/**
 * An open SoapySDR device. It runs one stream each way at once if it is full duplex. Between
 * streams its transmit gains are at their lowest.
 */
final class SoapyRadio implements Radio {
  private static final long CLOSE_MILLIS = 600;
  private static final int MAX_WARNINGS = 32;

  private final Soapy soapy;
  private final SoapyDevice device;
  private final DeviceArguments arguments;
  private final RadioInfo info;
  private final SoapyControls controls;
  private final Set<String> warnings = new CopyOnWriteArraySet<>();
  private final Thread exitHook = new Thread(this::release, "utra-soapy-exit");

  /** The last of each direction. The transmitter comes first, and so is the first to stop. */
  private final Map<Direction, Pump> pumps = new ConcurrentSkipListMap<>();

  private final HostClock clock;
  private boolean closed;

  private SoapyRadio(
      Soapy soapy,
      SoapyDevice device,
      RadioInfo found,
      DeviceArguments arguments,
      HostClock clock) {
    this.soapy = soapy;
    this.device = device;
    this.arguments = arguments;
    this.clock = clock;
    Map<String, String> details = new LinkedHashMap<>(found.details());
    details.putAll(device.hardwareInfo());
    info = new RadioInfo(found.spec(), found.name(), Collections.unmodifiableMap(details));
    controls = new SoapyControls(device, arguments, info, warnings::add);
  }

  /** Takes the device over, and closes it on a failure. */
  static Radio adopt(
      Soapy soapy,
      SoapyDevice device,
      RadioInfo found,
      DeviceArguments arguments,
      HostClock clock) {
    try {
      SoapyRadio radio = new SoapyRadio(soapy, device, found, arguments, clock);
      radio.controls.quieten();
      radio.controls.chooseClock();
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
  public Capabilities capabilities() {
    try {
      return controls.capabilities();
    } catch (UncheckedIOException e) {
      throw Pump.failed(e);
    }
  }

  @Override
  public List<String> warnings() {
    for (String line : soapy.takeLog()) {
      if (warnings.size() < MAX_WARNINGS && !controls.explains(line)) {
        warnings.add("SoapySDR says: " + line);
      }
    }
    return List.copyOf(warnings);
  }

  @Override
  public RadioSink transmit(RadioSettings settings) {
    SoapySink.Options options =
        new SoapySink.Options(
            arguments.timed() ? Optional.of(device) : Optional.empty(),
            !arguments.pairs().containsKey("txBufferLength"));
    return start(Direction.TX, settings, link -> new SoapySink(link, options));
  }

  @Override
  public RadioSource receive(RadioSettings settings) {
    return start(Direction.RX, settings, SoapySource::new);
  }

  @Override
  public synchronized void close() {
    release();
    Pump sender = pumps.remove(Direction.TX);
    if (sender != null && sender.mayRunUnnoticed()) {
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
    pumps.values().forEach(Pump::stop);
    // A module that hangs still uses the device, which then must not be freed.
    if (pumps.values().stream().allMatch(Pump::hasEnded)) {
      Pump.ends(Pump.daemon("utra-soapy-close", () -> Pump.attempt(device::close)), CLOSE_MILLIS);
    }
    try {
      Runtime.getRuntime().removeShutdownHook(exitHook);
    } catch (IllegalStateException e) {
      // The JVM is ending.
    }
  }

  private synchronized <T> T start(
      Direction direction, RadioSettings settings, Function<OpenChannel, T> streamOf) {
    requireIdle(direction);
    if (settings.trigger()) {
      throw UtraException.badInput(
          "SoapySDR has no trigger input", "leave out --trigger, or use --device hackrf");
    }
    Pump pump = new Pump(clock, () -> quieten(direction), cause -> failed(direction, cause));
    pumps.put(direction, pump);
    try {
      SoapyControls.SetUpChannel ready = controls.setUp(direction, settings);
      return streamOf.apply(new OpenChannel(ready, settings, pump, clock, warnings::add));
    } catch (RuntimeException e) {
      pump.release();
      throw e instanceof UncheckedIOException failure ? Pump.failed(failure) : e;
    }
  }

  /** A radio whose receiver has failed is not trusted to send. */
  private void failed(Direction direction, UtraException cause) {
    Pump sender = pumps.get(Direction.TX);
    if (direction == Direction.RX && sender != null) {
      sender.abort(cause);
    }
  }

  private void quieten(Direction direction) {
    if (isRunning(opposite(direction))) {
      controls.quieten(direction);
    } else {
      controls.quieten();
    }
  }

  private void requireIdle(Direction direction) {
    if (closed || isRunning(direction)) {
      throw UtraException.streamFailed(
          "the radio is " + (closed ? "closed" : "still streaming"), "open it again", null);
    }
    if (isRunning(opposite(direction)) && !capabilities().fullDuplex()) {
      throw UtraException.badInput(
          "this radio cannot send and receive at once",
          "use a full-duplex radio, or a second radio to receive");
    }
    for (Pump last : pumps.values()) {
      if (last.isStopping() && !last.endsSoon()) {
        throw UtraException.streamFailed(
            "the radio's last stream does not end", "plug the radio in again", null);
      }
    }
  }

  private boolean isRunning(Direction direction) {
    Pump pump = pumps.get(direction);
    return pump != null && !pump.isStopping();
  }

  private static Direction opposite(Direction direction) {
    return direction == Direction.TX ? Direction.RX : Direction.TX;
  }
}
