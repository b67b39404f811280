package utra.rx.measure.ue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.dsp.Decibels;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Excerpt;
import utra.rx.front.Excerpts;
import utra.rx.front.InputClock;
import utra.rx.front.Resolution;
import utra.rx.measure.Conditions;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.recording.RecordingSetup;
import utra.rx.modes.ModeReceivers;
import utra.rx.report.AnalysisReading;
import utra.rx.result.BaseStationClass;
import utra.rx.result.UplinkAnalysis;
import utra.rx.uplink.MeasuredAccess;
import utra.rx.uplink.MeasuredSlot;
import utra.rx.uplink.UplinkCode;
import utra.rx.uplink.UplinkCode.Branch;
import utra.rx.uplink.UplinkModulation;

/** Tells a meter of made-up slots, with an input that has power where the test puts it. */
final class UeBench {
  static final double SLOT = 1 / 1500.0;
  static final double RATE_HZ = 15.36e6;
  static final double FIRST_SECONDS = 0.003;

  private static final int INPUT_SAMPLES = 1 << 18;

  private final IqBuffer input = new IqBuffer(INPUT_SAMPLES);
  private final SplittableRandom random = new SplittableRandom(17);
  private final UeMeter meter;
  private double seconds = FIRST_SECONDS;
  private boolean hasInput;
  double evm = 0.03;
  double hz;
  double jumpDegrees;
  double controlGain = 8;

  UeBench(Mode mode, Conditions conditions) {
    RecordingSetup setup =
        new RecordingSetup(
            new MeasureSettings(MeasureSettings.Extent.EVERY_SLOT, conditions, InputClock.PLAIN),
            OptionalDouble.of(2e9),
            RATE_HZ,
            Resolution.of(SampleFormat.CF32));
    meter = new UeMeter(new UeLimits(ModeReceivers.of(mode).ueRules(), conditions), setup, input());
    meter.startStretch(0);
  }

  static UeBench fdd() {
    return new UeBench(Mode.FDD, conditions(OptionalDouble.empty(), false));
  }

  /** At which 0 dBFS is 0 dBm. */
  static UeBench calibrated() {
    return new UeBench(Mode.FDD, conditions(OptionalDouble.of(0), false));
  }

  static Conditions conditions(OptionalDouble fullScaleDbm, boolean testLimits) {
    return new Conditions(
        true, OptionalDouble.empty(), fullScaleDbm, BaseStationClass.WIDE_AREA, testLimits);
  }

  /** One after the other, at these powers. */
  UeBench slots(double... dbfs) {
    double control = controlGain * controlGain / (controlGain * controlGain + 225);
    for (double db : dbfs) {
      meter.slot(
          new MeasuredSlot(
              seconds,
              SLOT,
              OptionalInt.empty(),
              Decibels.toPower(db),
              Optional.of(
                  new UplinkModulation(evm, hz, OptionalDouble.of(-30), OptionalDouble.empty())),
              OptionalDouble.of(jumpDegrees),
              List.of(
                  new UplinkCode(256, 0, Branch.Q, control, OptionalInt.empty()),
                  new UplinkCode(64, 16, Branch.I, 1 - control, OptionalInt.empty()))));
      seconds += SLOT;
    }
    return this;
  }

  UeBench syncUl(double carrierHz) {
    OptionalDouble none = OptionalDouble.empty();
    meter.burst(
        new MeasuredAccess(
            MeasuredAccess.Kind.SYNC_UL,
            seconds,
            100e-6,
            OptionalInt.of(0),
            List.of(),
            0.01,
            Optional.of(new UplinkModulation(evm, carrierHz, none, none))));
    return pause(0.005);
  }

  /** Each has three access slots. */
  UeBench bursts(MeasuredAccess.Kind kind, double... dbfs) {
    for (double db : dbfs) {
      meter.burst(
          new MeasuredAccess(
              kind,
              seconds,
              4096 / 3.84e6,
              OptionalInt.of(0),
              List.of(),
              Decibels.toPower(db),
              Optional.of(
                  new UplinkModulation(evm, hz, OptionalDouble.empty(), OptionalDouble.empty()))));
      seconds += 6 * SLOT;
    }
    return this;
  }

  UeBench pause(double forSeconds) {
    seconds += forSeconds;
    return this;
  }

  /** Adds noise that is flat from one frequency to another, with this power in each 3.84 MHz. */
  UeBench noise(double dbfs, double lowHz, double highHz, double from, double to) {
    IqBuffer bins = new IqBuffer(INPUT_SAMPLES);
    double sigma = Math.sqrt(Decibels.toPower(dbfs) * RATE_HZ / 3.84e6 / INPUT_SAMPLES / 2);
    for (int k = (int) (lowHz / RATE_HZ * INPUT_SAMPLES);
        k < highHz / RATE_HZ * INPUT_SAMPLES;
        k++) {
      bins.re[Math.floorMod(-k, INPUT_SAMPLES)] = (float) (sigma * random.nextGaussian());
      bins.im[Math.floorMod(-k, INPUT_SAMPLES)] = (float) (sigma * random.nextGaussian());
    }
    new Fft(INPUT_SAMPLES, Kernels.scalar()).forward(bins);
    for (int n = (int) (from * RATE_HZ); n < Math.min(INPUT_SAMPLES, to * RATE_HZ); n++) {
      input.re[n] += bins.re[n];
      input.im[n] += bins.im[n];
    }
    hasInput = true;
    return this;
  }

  UeBench inChannel(double dbfs, double from, double to) {
    return noise(dbfs, -1.92e6, 1.92e6, from, to);
  }

  UeBench floor(double dbfs) {
    return noise(dbfs, -RATE_HZ / 2, RATE_HZ / 2, 0, 1);
  }

  UplinkAnalysis result() {
    if (hasInput) {
      meter.measure(input(), input().seconds());
    }
    return meter.result(
        new UeMeter.Account("", new AnalysisReading.Times(0, seconds), List.of(), List.of(), ""));
  }

  private Excerpt input() {
    return Excerpts.of(input, RATE_HZ, 0);
  }
}
