package utra.rx.analysis;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.SplittableRandom;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.dsp.kernel.IqBuffer;
import utra.io.Recordings;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.channel.ComplexGain;
import utra.rx.result.Analysis;
import utra.rx.result.CellAnalysis;
import utra.rx.result.Figure;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** Samples in memory that a test spoils at chosen times. A cell of unit power is at -20 dBFS. */
final class FddRecording {
  static final double RATE_HZ = 7.68e6;
  static final double SLOT_SECONDS = 0.01 / 15;
  static final double IOR_DBFS = -20;

  private static final double AMPLITUDE = 0.1;
  private static final double CHIP_RATE_HZ = 3.84e6;
  private static final int PULSE_CHIPS = 96;
  private static final int PULSE_STEPS = 4096;

  private final double rateHz;
  private final IqBuffer samples;

  FddRecording(double rateHz, double seconds) {
    this.rateHz = rateHz;
    samples = new IqBuffer((int) Math.round(rateHz * seconds));
  }

  static FddRecording of(Simulation.Builder air) {
    Simulation simulation = air.build();
    FddRecording recording = new FddRecording(RATE_HZ, simulation.samples() / RATE_HZ);
    byte[] bytes = new byte[8 * 4096];
    SampleSource source = simulation.open();
    for (int at = 0, count; (count = source.read(bytes, 4096)) >= 0; at += count) {
      ByteBuffer floats = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      for (int i = at; i < at + count; i++) {
        recording.samples.re[i] = floats.getFloat();
        recording.samples.im[i] = floats.getFloat();
      }
    }
    return recording;
  }

  /** Slot 0 starts at {@code startSeconds}. */
  static FddRecording of(ChipSource chips, double startSeconds, double seconds) {
    return of(Simulation.builder(RATE_HZ, seconds).add(sent(preset("tm4"), startSeconds), chips));
  }

  static Scenario preset(String name) {
    return Scenario.builder().mode(Mode.FDD).preset(name).build();
  }

  static SimulatedCell sent(Scenario scenario, double startSeconds) {
    return new SimulatedCell(scenario, 0, startSeconds, IOR_DBFS, 0, 0, List.of());
  }

  static Analyzer.Builder analyzer() {
    return Analyzer.builder().search(CellSearch.builder().mode(Mode.FDD).maxPpm(1).build());
  }

  static Figure figure(Analysis analysis, String id) {
    return figure(analysis.cells().get(0), id);
  }

  static Figure figure(CellAnalysis cell, String id) {
    return cell.figures().stream().filter(one -> one.id().equals(id)).findAny().orElseThrow();
  }

  static double value(Analysis analysis, String id) {
    return figure(analysis, id).value().orElseThrow();
  }

  /** Adds one frame, repeated, with the pulse of TS 25.104 6.8.1 out to where it is 90 dB down. */
  FddRecording withExactPulse(ChipSource source, double startChips, double offsetHz) {
    IqBuffer chips = new IqBuffer(CHIPS_PER_FRAME);
    source.frame(0, chips);
    IqBuffer padded = new IqBuffer(CHIPS_PER_FRAME + 2 * PULSE_CHIPS);
    chips.repeatInto(-PULSE_CHIPS, padded);
    float[][] pulses = new float[PULSE_STEPS][];
    for (int n = 0; n < samples.length(); n++) {
      long step = Math.round((n * CHIP_RATE_HZ / rateHz - startChips) * PULSE_STEPS);
      int phase = Math.floorMod(step, PULSE_STEPS);
      int first = Math.floorMod(Math.floorDiv(step, PULSE_STEPS), CHIPS_PER_FRAME);
      pulses[phase] = pulses[phase] == null ? pulse((double) phase / PULSE_STEPS) : pulses[phase];
      float re = 0;
      float im = 0;
      for (int tap = 0; tap < 2 * PULSE_CHIPS; tap++) {
        re += pulses[phase][tap] * padded.re[first + tap];
        im += pulses[phase][tap] * padded.im[first + tap];
      }
      double angle = 2 * Math.PI * offsetHz * n / rateHz;
      samples.re[n] += (float) (AMPLITUDE * (re * Math.cos(angle) - im * Math.sin(angle)));
      samples.im[n] += (float) (AMPLITUDE * (re * Math.sin(angle) + im * Math.cos(angle)));
    }
    return this;
  }

  /** White noise that gives a cell of unit power this EVM. */
  FddRecording withNoise(double percent, double fromSeconds, double toSeconds) {
    SplittableRandom random = new SplittableRandom(index(fromSeconds));
    double deviation = AMPLITUDE * percent / 100 * Math.sqrt(rateHz / CHIP_RATE_HZ / 2);
    for (int i = index(fromSeconds); i < index(toSeconds); i++) {
      samples.re[i] += (float) (deviation * random.nextGaussian());
      samples.im[i] += (float) (deviation * random.nextGaussian());
    }
    return this;
  }

  FddRecording withNoise(double percent) {
    return withNoise(percent, 0, 1e3);
  }

  FddRecording withSilence(double fromSeconds, double toSeconds) {
    samples.clear(index(fromSeconds), index(toSeconds));
    return this;
  }

  /** A quarter turn ahead. */
  FddRecording withEcho(int delaySamples, double db, double fromSeconds) {
    float gain = (float) Math.pow(10, db / 20);
    for (int i = samples.length() - 1; i >= Math.max(delaySamples, index(fromSeconds)); i--) {
      samples.re[i] -= gain * samples.im[i - delaySamples];
      samples.im[i] += gain * samples.re[i - delaySamples];
    }
    return this;
  }

  /** Modulates the phase by so many radians and the amplitude by a share, at their peaks. */
  FddRecording withRipple(double hz, double radians, double share) {
    for (int i = 0; i < samples.length(); i++) {
      double wave = Math.sin(2 * Math.PI * hz * i / rateHz);
      ComplexGain gain = ComplexGain.polar(radians * wave).times(1 + share * wave);
      ComplexGain.at(samples, i).times(gain).put(samples, i);
    }
    return this;
  }

  /** From that time on, it is the other. */
  FddRecording thenAs(FddRecording other, double seconds) {
    int from = index(seconds);
    other.samples.copyTo(from, samples, from, samples.length() - from);
    return this;
  }

  Analysis analyze(Analyzer.Builder analyzer) {
    ByteBuffer bytes = ByteBuffer.allocate(8 * samples.length()).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < samples.length(); i++) {
      bytes.putFloat(samples.re[i]).putFloat(samples.im[i]);
    }
    return analyzer
        .build()
        .analyze(
            Recordings.reader(new ByteArrayInputStream(bytes.array()))
                .format(SampleFormat.CF32)
                .sampleRateHz(rateHz)
                .open());
  }

  private int index(double seconds) {
    return (int) Math.min(samples.length(), Math.round(seconds * rateHz));
  }

  private static float[] pulse(double lateChips) {
    double rollOff = 0.22;
    float[] taps = new float[2 * PULSE_CHIPS];
    for (int tap = 0; tap < taps.length; tap++) {
      // The offset steps round the formula's 0 / 0.
      double t = PULSE_CHIPS - tap + lateChips + 1e-7;
      double top =
          Math.sin(Math.PI * t * (1 - rollOff))
              + 4 * rollOff * t * Math.cos(Math.PI * t * (1 + rollOff));
      taps[tap] = (float) (top / (Math.PI * t * (1 - Math.pow(4 * rollOff * t, 2))));
    }
    return taps;
  }
}
