package utra.rx.demod.tdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import utra.core.code.Ovsf;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ScramblingCodes;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.ComplexGain;
import utra.rx.channel.FalseAlarm;
import utra.rx.channel.Rake;
import utra.rx.front.Window;

/**
 * The symbols of a window's beacon bursts, with the midamble as known symbols between them. A burst
 * is five times as long as its midamble, so they give a far better carrier offset. They serve for
 * one step.
 */
public final class BeaconSymbols {
  /**
   * Diagonal data is taken to be rotated by this much. Its bits tell if it is a quarter turn more.
   */
  public static final int DIAGONAL_DEGREES = -45;

  private static final int SF = 16;
  private static final int ROUNDS = 5;
  private static final double LEAST_NOISE = 0.01;

  /**
   * From frame to frame the carrier is measured finely but ambiguously; this many sigmas must fit.
   */
  private static final double AMBIGUITY_SIGMAS = 4;

  private static final double STEADY_COHERENCE = 0.9;
  private static final double ANTENNA_2_FALSE_ALARM = 1e-6;

  /** A weaker one hardly disturbs the decisions, and may be a side lobe of another midamble. */
  private static final double LEAST_ANTENNA_2_POWER = 0.03;

  private final BurstGeometry geometry;
  private final BeaconFormat format;
  private final ChannelFit fit;
  private final List<BeaconBurst> bursts;
  private final Kernels kernels;
  private final int length;
  private final List<Integer> codes;

  /** These lists have an entry for each code of each burst. */
  private final List<IqBuffer> received = new ArrayList<>();

  private final List<IqBuffer> decided = new ArrayList<>();
  private final List<ComplexGain> secondAntenna = new ArrayList<>();
  private double noise;
  private double cyclesPerSymbol;
  private double information;
  private BeaconPhases.Fit phases = new BeaconPhases.Fit(0, 0, false);

  /** Demodulates the bursts, one for each snapshot of the fit. */
  BeaconSymbols(BeaconFormat format, Window window, ChannelFit fit, List<BeaconBurst> bursts) {
    geometry = format.geometry();
    this.format = format;
    codes = format.codes();
    this.fit = fit;
    this.bursts = bursts;
    kernels = window.kernels();
    length = geometry.activeChips() / SF;
    demodulate(window);
    if (format.mayBeDiagonal()) {
      fitPhases();
    }
    for (int round = 0; round < ROUNDS; round++) {
      decideAndRetune();
    }
  }

  /** Whether the data came on the diagonals. {@link #data} has it on the axes all the same. */
  public boolean isDiagonal() {
    return phases.diagonal();
  }

  /**
   * The standard deviation of the carrier's estimate, if data may be diagonal; 0 if it is small.
   */
  public double carrierSigmaHz() {
    return phases.sigma() * fit.clock().chipRateHz() / SF;
  }

  /** The data's power on the weakest code, noise included, against what a beacon would have. */
  public double leastCodePower() {
    double[] energies = new double[codes.size()];
    double expected = 0;
    for (int entry = 0; entry < received.size(); entry++) {
      double power = fit.power(entry / codes.size());
      expected += power * geometry.symbols(SF) / codes.size();
      for (int symbol = 0; symbol < length; symbol++) {
        energies[entry % codes.size()] +=
            isMidamble(symbol) ? 0 : power * received.get(entry).power(symbol);
      }
    }
    return Arrays.stream(energies).min().orElseThrow() / expected;
  }

  /** How far the carrier lies from the fit's. Bursts repeat after {@code frameChips}. */
  double offsetHz(int frameChips) {
    double symbolRateHz = fit.clock().chipRateHz() / SF;
    double inBurstHz = cyclesPerSymbol * symbolRateHz;
    double sigmaHz = symbolRateHz / (2 * Math.PI * Math.sqrt(information));
    ChannelFit.Rotation rotation = fit.rotation(frameChips);
    double ambiguityHz = rotation.ambiguityHz();
    if (rotation.coherence() < STEADY_COHERENCE || AMBIGUITY_SIGMAS * sigmaHz > ambiguityHz / 2) {
      return inBurstHz;
    }
    double finerHz = Math.IEEEremainder(rotation.offsetHz() - inBurstHz, ambiguityHz);
    // A looped or spliced recording has jumps of phase, which the bursts themselves do not see.
    return Math.abs(finerHz) < ambiguityHz / 4 ? inBurstHz + finerHz : inBurstHz;
  }

  /** The expected value of a burst's chips, given what was received. */
  IqBuffer chips(int burst) {
    IqBuffer chips = Buffers.STEP.iq(geometry.activeChips());
    CellParameter parameter = bursts.get(burst).parameter();
    ComplexGain rotation = dataRotation();
    for (int code = 0; code < codes.size(); code++) {
      IqBuffer spreading = spreading(parameter, code, 1 / Math.sqrt(codes.size()));
      IqBuffer symbols = Buffers.STEP.iq(length);
      decided.get(burst * codes.size() + code).copyTo(0, symbols, 0, length);
      rotation.multiply(symbols, 0, length);
      addSpread(symbols, spreading, chips);
    }
    format.midamble(parameter).copyTo(0, chips, geometry.midambleStart(), geometry.midambleChips());
    return chips;
  }

  /**
   * The data symbols on one of the format's codes, times the channel's power, so that antennas and
   * bursts add by merit.
   *
   * @param multiplierTurns gives the quarter turns of the multiplier of c16(k), which is taken off
   */
  public IqBuffer data(int burst, int code, IntUnaryOperator multiplierTurns) {
    double radians = -multiplierTurns.applyAsInt(codes.get(code)) * Math.PI / 2;
    ComplexGain weight = ComplexGain.polar(radians).times(fit.power(burst));
    IqBuffer all = received.get(burst * codes.size() + code);
    IqBuffer data = new IqBuffer(geometry.symbols(SF));
    int first = geometry.data1Chips() / SF;
    weight.addTimes(all, 0, data, 0, first, kernels);
    weight.addTimes(all, geometry.data2Start() / SF, data, first, data.length() - first, kernels);
    return data;
  }

  private static void addSpread(IqBuffer symbols, IqBuffer spreading, IqBuffer chips) {
    for (int chip = 0; chip < SF * symbols.length(); chip++) {
      float re = symbols.re[chip / SF];
      float im = symbols.im[chip / SF];
      chips.re[chip] += re * spreading.re[chip % SF] - im * spreading.im[chip % SF];
      chips.im[chip] += im * spreading.re[chip % SF] + re * spreading.im[chip % SF];
    }
  }

  int burstChips() {
    return geometry.activeChips();
  }

  private IqBuffer spreading(CellParameter parameter, int code, double gain) {
    IqBuffer scrambling = ScramblingCodes.of(parameter);
    float[] channelisation = Ovsf.code(SF, codes.get(code) - 1);
    IqBuffer chips = Buffers.STEP.iq(SF);
    for (int i = 0; i < SF; i++) {
      chips.re[i] = (float) (scrambling.re[i] * gain * channelisation[i]);
      chips.im[i] = (float) (scrambling.im[i] * gain * channelisation[i]);
    }
    return chips;
  }

  private void demodulate(Window window) {
    Rake rake = new Rake(geometry.activeChips());
    IqBuffer chips = Buffers.STEP.iq(geometry.activeChips());
    double excess = 0;
    double power = 0;
    for (int entry = 0; entry < bursts.size() * codes.size(); entry++) {
      int burst = entry / codes.size();
      int code = entry % codes.size();
      CellParameter parameter = bursts.get(burst).parameter();
      if (code == 0) {
        rake.combine(window, fit, burst, bursts.get(burst).startChip(), chips.length(), chips);
      }
      IqBuffer symbols = Buffers.STEP.iq(length);
      double unexplained = despread(chips, parameter, code, symbols) - 1;
      ComplexGain antenna2 = ComplexGain.ZERO;
      if (format.blockSttd()) {
        antenna2 = takeOutAntenna2(chips, format.midambles().apply(parameter, 2), unexplained);
      }
      if (antenna2.power() > 0) {
        double dataShare = (double) geometry.symbols(SF) / length;
        unexplained = despread(chips, parameter, code, symbols) - 1 - dataShare * antenna2.power();
      }
      excess += fit.power(burst) * unexplained;
      power += fit.power(burst);
      received.add(symbols);
      secondAntenna.add(antenna2);
      decided.add(Buffers.STEP.iq(length));
    }
    noise = Math.max(excess, LEAST_NOISE * power) / received.size();
  }

  /** Returns the symbols' mean power. */
  private double despread(IqBuffer chips, CellParameter parameter, int code, IqBuffer symbols) {
    IqBuffer midamble = format.midamble(parameter);
    IqBuffer spreading = spreading(parameter, code, Math.sqrt(codes.size()));
    double energy = 0;
    for (int symbol = 0; symbol < length; symbol++) {
      int chip = symbol * SF;
      boolean known = isMidamble(symbol);
      int from = known ? chip - geometry.midambleStart() : 0;
      kernels.correlate(chips, chip, known ? midamble : spreading, from, SF, symbols, symbol);
      symbols.re[symbol] /= SF;
      symbols.im[symbol] /= SF;
      energy += symbols.power(symbol);
    }
    return energy / length;
  }

  /** Cancels m(2), and returns its gain against m(1); or zero, if it is not clearly there. */
  private ComplexGain takeOutAntenna2(IqBuffer chips, IqBuffer midamble, double symbolNoise) {
    int count = geometry.midambleChips();
    IqBuffer sum = new IqBuffer(1);
    kernels.correlate(chips, geometry.midambleStart(), midamble, 0, count, sum, 0);
    ComplexGain gain = ComplexGain.at(sum, 0).times(1.0 / count);
    double threshold = FalseAlarm.threshold(1, ANTENNA_2_FALSE_ALARM) * symbolNoise * SF / count;
    if (gain.power() < Math.max(threshold, LEAST_ANTENNA_2_POWER)) {
      return ComplexGain.ZERO;
    }
    gain.times(-1).addTimes(midamble, 0, chips, geometry.midambleStart(), count, kernels);
    return gain;
  }

  /** Gives the rounds their start, and puts the data on the axes. */
  private void fitPhases() {
    BeaconPhases likelihood = new BeaconPhases(length, this::isMidamble);
    double mean = fit.signalPower();
    double trust = mean / (mean + fit.paths().size() * fit.noisePower());
    for (int entry = 0; entry < received.size(); entry++) {
      // A faint burst that seems stronger than the rest mostly has more noise in its gain.
      double power = trust * Math.min(mean, fit.power(entry / codes.size()));
      if (power > 0) {
        likelihood.add(received.get(entry), power / noise, fit.noisePower() / power / 2);
      }
    }
    phases = likelihood.fit();
    cyclesPerSymbol = phases.cyclesPerSymbol();
    ComplexGain back = dataRotation().conjugate();
    for (IqBuffer symbols : received) {
      back.multiply(symbols, 0, geometry.midambleStart() / SF);
      back.multiply(symbols, geometry.data2Start() / SF, length);
    }
  }

  private ComplexGain dataRotation() {
    return ComplexGain.polar(isDiagonal() ? Math.toRadians(DIAGONAL_DEGREES) : 0);
  }

  /** One round of expectation and maximisation: soft decisions, then the slope of their phase. */
  private void decideAndRetune() {
    IqBuffer rotation = Buffers.STEP.iq(length);
    ComplexGain.fillWithTone(-cyclesPerSymbol, rotation);
    double middle = (length - 1) / 2.0;
    ComplexGain.polar(2 * Math.PI * cyclesPerSymbol * middle).multiply(rotation, 0, length);
    IqBuffer values = Buffers.STEP.iq(length);
    double slope = 0;
    double curvature = 0;
    information = 0;
    for (int entry = 0; entry < received.size(); entry++) {
      double snr = fit.power(entry / codes.size()) / noise;
      IqBuffer decisions = decided.get(entry);
      kernels.multiply(received.get(entry), 0, rotation, 0, values, 0, length);
      decide(entry, values, snr);
      for (int symbol = 0; symbol < length; symbol++) {
        double re = values.re[symbol];
        double im = values.im[symbol];
        double along = re * decisions.re[symbol] + im * decisions.im[symbol];
        double across = im * decisions.re[symbol] - re * decisions.im[symbol];
        double time = symbol - middle;
        double certainty = decisions.power(symbol);
        slope += snr * time * across;
        curvature += snr * time * time * along;
        information += 2 * snr * time * time * certainty * Math.min(certainty, 1);
      }
    }
    if (curvature > 0) {
      cyclesPerSymbol += slope / curvature / (2 * Math.PI);
    }
  }

  private void decide(int entry, IqBuffer values, double snr) {
    IqBuffer decisions = decided.get(entry);
    int fieldSymbols = geometry.data1Chips() / SF;
    int secondField = geometry.data2Start() / SF;
    Arrays.fill(decisions.re, fieldSymbols, secondField, 1);
    ComplexGain antenna2 = secondAntenna.get(entry);
    for (int from : new int[] {0, secondField}) {
      if (antenna2.power() > 0) {
        SoftDecisions.blockSttd(values, from, fieldSymbols, snr, antenna2, decisions);
      } else {
        SoftDecisions.oneAntenna(values, from, fieldSymbols, snr, decisions);
      }
    }
  }

  private boolean isMidamble(int symbol) {
    return symbol * SF >= geometry.midambleStart() && symbol * SF < geometry.data2Start();
  }
}
