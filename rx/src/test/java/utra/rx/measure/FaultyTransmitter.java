package utra.rx.measure;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.air.Sources;
import utra.core.modes.AirInterfaces;
import utra.dsp.Decibels;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.fft.Fft;
import utra.dsp.filter.PulseShaper;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.io.Recordings;
import utra.rx.channel.ComplexGain;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/**
 * A cell, by default fully loaded, at four samples a chip, with faults whose sizes follow from
 * theory.
 */
final class FaultyTransmitter {
  static final double CENTRE_HZ = 2.14e9;

  private static final double IOR_DBFS = -18;
  private static final int SAMPLES_A_CHIP = 4;

  final Scenario scenario;

  private final double chipRateHz;
  private final double rateHz;
  private final IqBuffer samples;
  private final SplittableRandom random;

  FaultyTransmitter(Mode mode, double seconds, double offsetHz, SplittableRandom random) {
    this(fullLoad(mode, random), seconds, offsetHz, random);
  }

  private static Scenario fullLoad(Mode mode, SplittableRandom random) {
    return Scenario.builder()
        .mode(mode)
        .cell(random.nextInt(128))
        .preset(mode == Mode.FDD ? "tm1" : "full-load")
        .build();
  }

  FaultyTransmitter(Scenario scenario, double seconds, double offsetHz, SplittableRandom random) {
    this.random = random;
    this.scenario = scenario;
    chipRateHz = AirInterfaces.of(scenario.mode()).chipRateHz();
    rateHz = SAMPLES_A_CHIP * chipRateHz;
    SimulatedCell cell = new SimulatedCell(scenario, 0, 0, IOR_DBFS, offsetHz, 0, List.of());
    Simulation simulation = Simulation.builder(rateHz, seconds).add(cell).build();
    samples = new IqBuffer((int) simulation.samples());
    byte[] bytes = new byte[8 * samples.length()];
    Sources.readFully(simulation.open(), bytes, new byte[bytes.length], samples.length());
    SampleCodec.CF32.decode(bytes, samples.length(), samples, Kernels.scalar());
  }

  /** White chips through the transmitter's pulse, so that the spectrum stays as it is. */
  void addNoise(double evmPercent, double fromSeconds, double seconds) {
    IqBuffer chips = new IqBuffer((int) Math.round(seconds * chipRateHz) + 64);
    double power = Decibels.toPower(IOR_DBFS) * Math.pow(evmPercent / 100, 2);
    new WhiteNoise(random.nextLong()).addTo(chips, 0, chips.length() - 64, power);
    PulseShaper shaper = new PulseShaper(chipRateHz, rateHz, Kernels.scalar());
    IqBuffer noise = new IqBuffer(shaper.maxOutput(chips.length()));
    int count = shaper.process(chips, 0, chips.length(), noise, 0);
    int from = (int) Math.round(fromSeconds * rateHz);
    noise.addTo(1, 0, samples, from, Math.min(count, samples.length() - from), Kernels.scalar());
  }

  void addEcho(double gainDb) {
    addEcho(gainDb, 0, samples.length() / rateHz);
  }

  void addEcho(double gainDb, double fromSeconds, double toSeconds) {
    int from = (int) Math.round(fromSeconds * rateHz);
    int to = (int) Math.round(toSeconds * rateHz);
    int delay = random.nextInt(2 * SAMPLES_A_CHIP, 4 * SAMPLES_A_CHIP);
    ComplexGain.polar(random.nextDouble(2 * Math.PI))
        .times(Decibels.toAmplitude(gainDb))
        .addTimes(
            samples.copy(0, samples.length()),
            from,
            samples,
            from + delay,
            to - from - delay,
            Kernels.scalar());
  }

  void add(FaultyTransmitter other, double gainDb) {
    other.samples.addTo(
        0, (float) Decibels.toAmplitude(gainDb), samples, 0, samples.length(), Kernels.scalar());
  }

  /** Moves the carrier by a function of the time, with no jump of its phase. */
  void retune(DoubleUnaryOperator hzAt) {
    double radians = 0;
    for (int n = 0; n < samples.length(); n++) {
      ComplexGain.at(samples, n).times(ComplexGain.polar(radians)).put(samples, n);
      radians += 2 * Math.PI * hzAt.applyAsDouble(n / rateHz) / rateHz;
    }
  }

  /** Third-order compression, whose leakage grows as the square of its coefficient. */
  void compressTo(double aclrDb) {
    double coefficient = 0.01 / Decibels.toPower(IOR_DBFS);
    for (int step = 0; step < 3; step++) {
      coefficient *= Decibels.toAmplitude(aclrDb(compressed(coefficient)) - aclrDb);
    }
    compressed(coefficient).copyTo(0, samples, 0, samples.length());
  }

  SampleSource open() {
    return open(CENTRE_HZ);
  }

  SampleSource open(double centreHz) {
    ByteBuffer bytes = ByteBuffer.allocate(8 * samples.length()).order(ByteOrder.LITTLE_ENDIAN);
    for (int n = 0; n < samples.length(); n++) {
      bytes.putFloat(samples.re[n]).putFloat(samples.im[n]);
    }
    return Recordings.reader(new ByteArrayInputStream(bytes.array()))
        .format(SampleFormat.CF32)
        .sampleRateHz(rateHz)
        .centreFrequencyHz(centreHz)
        .open();
  }

  private IqBuffer compressed(double coefficient) {
    IqBuffer out = new IqBuffer(samples.length());
    for (int n = 0; n < out.length(); n++) {
      ComplexGain.at(samples, n).times(1 - coefficient * samples.power(n)).put(out, n);
    }
    return out;
  }

  /** That of the worse neighbour, from one transform of the whole signal. */
  private double aclrDb(IqBuffer signal) {
    IqBuffer bins = new IqBuffer(2 * Integer.highestOneBit(signal.length()));
    for (int n = 0; n < signal.length(); n++) {
      double edge = Math.min(1, Math.min(n, signal.length() - 1 - n) / 256.0);
      ComplexGain.at(signal, n).times(Math.pow(Math.sin(Math.PI / 2 * edge), 2)).put(bins, n);
    }
    new Fft(bins.length()).forward(bins);
    double spacingHz = chipRateHz > 2e6 ? 5e6 : 1.6e6;
    double leaked = Math.max(powerAt(-spacingHz, bins), powerAt(spacingHz, bins));
    return Decibels.ofPower(powerAt(0, bins) / leaked);
  }

  private double powerAt(double centreHz, IqBuffer bins) {
    double power = 0;
    for (int k = 0; k < bins.length(); k++) {
      double hz = Math.IEEEremainder(k * rateHz / bins.length(), rateHz);
      double skirt = (Math.abs(hz - centreHz) / chipRateHz - 0.39) / 0.22;
      power += skirt < 1 ? bins.power(k) * (1 + Math.cos(Math.PI * Math.max(0, skirt))) / 2 : 0;
    }
    return power;
  }
}
