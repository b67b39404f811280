package utra.lab.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import utra.core.Scenario;
import utra.core.modes.AirInterfaces;
import utra.dsp.Decibels;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.lab.air.AirRequest;
import utra.lab.air.AppliedChange;
import utra.lab.air.ControlCommand;
import utra.lab.air.LevelRequest;
import utra.lab.air.OnAir;
import utra.lab.air.ReadyTransmission;
import utra.lab.air.SessionThreads;
import utra.lab.air.TransmitConfiguration;
import utra.lab.radios.Devices;
import utra.sdr.Radio;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSource;
import utra.sdr.safety.Clearance;

/** Sends a cell on the bench, and cuts out by their power alone the bursts that come back. */
final class BenchRun implements AutoCloseable {
  private static final double THRESHOLD_MILLIWATTS = Decibels.toPower(-62);
  private static final int QUIET_SAMPLES = 64;
  private static final int BLOCK = 16_384;

  /** From just before its first chip to just after its last. Magnitude 1 is 0 dBm. */
  record Burst(long firstSample, IqBuffer samples) {}

  final double rateHz;
  final List<String> warnings = new ArrayList<>();
  private final Radio radio;
  private final OnAir onAir;
  private final RadioSource source;
  private final SessionThreads threads = new SessionThreads(() -> {});
  private final Thread sending;
  private final IqBuffer open = new IqBuffer(1 << 16);
  private long position;
  private int held;
  private int quiet;

  /** At two samples a chip. */
  BenchRun(String spec, Scenario scenario, double levelDbm) {
    this(spec, scenario, levelDbm, 2 * AirInterfaces.of(scenario.mode()).chipRateHz());
  }

  BenchRun(String spec, Scenario scenario, double levelDbm, double rateHz) {
    this.rateHz = rateHz;
    boolean paired = AirInterfaces.of(scenario.mode()).isPaired();
    AirRequest request =
        new AirRequest(
            new TransmitConfiguration(
                scenario, 0, OptionalLong.empty(), rateHz, 12, OptionalDouble.empty()),
            RadioSettings.builder().build(paired ? 2140e6 : 1910e6, rateHz),
            new Clearance(false, false),
            new LevelRequest(OptionalDouble.of(levelDbm), 0, Optional.empty()),
            false);
    onAir = new OnAir(Devices.fit(spec, request));
    radio = Devices.open(spec);
    ReadyTransmission ready = onAir.prepare(radio, Optional.empty(), warnings::add).orElseThrow();
    source = radio.receive(RadioSettings.builder().build(paired ? 1950e6 : 1910e6, rateHz));
    sending = threads.start("send", () -> ready.run().get());
  }

  AppliedChange apply(ControlCommand command) {
    return onAir.apply(command);
  }

  double seconds() {
    return position / rateHz;
  }

  /** Reads on for so long, or until it has that many bursts. */
  List<Burst> listen(double seconds, int mostBursts) {
    List<Burst> bursts = new ArrayList<>();
    byte[] bytes = new byte[8 * BLOCK];
    IqBuffer block = new IqBuffer(BLOCK);
    float gain = (float) Decibels.toAmplitude(source.fullScaleDbm().orElseThrow());
    long end = position + Math.round(seconds * rateHz);
    while (position < end && bursts.size() < mostBursts) {
      int count = source.read(bytes, (int) Math.min(BLOCK, end - position));
      SampleCodec.CF32.decode(bytes, count, block, Kernels.fastest());
      for (int i = 0; i < count; i++, position++) {
        quiet = block.power(i) * gain * gain > THRESHOLD_MILLIWATTS ? 0 : Math.min(quiet + 1, 999);
        if (quiet == 0 || held > 0) {
          open.re[held] = gain * block.re[i];
          open.im[held++] = gain * block.im[i];
          if (quiet == QUIET_SAMPLES) {
            bursts.add(new Burst(position + 1 - held, open.copy(0, held)));
            held = 0;
          }
        }
      }
    }
    return bursts;
  }

  @Override
  public void close() {
    onAir.stop();
    threads.await(sending);
    radio.close();
    threads.throwFailure();
  }
}
