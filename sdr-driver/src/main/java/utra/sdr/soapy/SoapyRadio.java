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
import utra.natives.soapy.SoapyDevice;
import utra.natives.soapy.SoapyDevice.Direction;
import utra.natives.soapy.SoapyStream;
import utra.sdr.Capabilities;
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
  private final SoapyControls controls;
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
    controls = new SoapyControls(device, arguments, info, warnings::add);
  }

  /** Takes the device over, and closes it on a failure. */
  static Radio adopt(Soapy soapy, SoapyDevice device, RadioInfo found, DeviceArguments arguments) {
    try {
      SoapyRadio radio = new SoapyRadio(soapy, device, found, arguments);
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
      SoapyControls.SetUpChannel ready = controls.setUp(direction, settings);
      ready.gains().putInForce();
      stream = ready.channel().openStream(ready.wire().soapyName());
      pump = new Pump(stream, controls::quieten);
      sending = direction == Direction.TX;
      return streamOf.apply(
          new OpenChannel(
              stream,
              pump,
              ready.wire(),
              settings,
              ready.deviceRateHz(),
              OpenChannel.chunkSamples(stream, settings.sampleRateHz()),
              ready.applied(),
              warnings::add),
          ready.gains());
    } catch (RuntimeException e) {
      if (stream != null) {
        Pump.attempt(stream::deactivate);
        Pump.attempt(stream::close);
      }
      Pump.attempt(controls::quieten);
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
}
