package utra.rx.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ScramblingCodes;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.ComplexGain;
import utra.rx.channel.Rake;
import utra.rx.front.Window;

/**
 * The symbols on c16(1) of a window's beacon bursts, with the midamble as known symbols between
 * them. A burst is five times as long as its midamble, so they give a far better carrier offset.
 */
public final class BeaconSymbols {
  private static final int SF = 16;
  private static final int ROUNDS = 5;
  private static final double LEAST_NOISE = 0.01;

  /**
   * From frame to frame the carrier is measured finely but ambiguously; this many sigmas must fit.
   */
  private static final double AMBIGUITY_SIGMAS = 4;

  private static final double STEADY_COHERENCE = 0.9;

  private final BurstGeometry geometry;
  private final Function<CellParameter, IqBuffer> midambles;
  private final ChannelFit fit;
  private final List<BeaconBurst> bursts;
  private final Kernels kernels;
  private final int length;
  private final List<IqBuffer> received = new ArrayList<>();
  private final List<IqBuffer> decided = new ArrayList<>();
  private double noise;
  private double cyclesPerSymbol;
  private double information;

  /** Demodulates the bursts, one for each snapshot of the fit. */
  public BeaconSymbols(
      BurstGeometry geometry,
      Function<CellParameter, IqBuffer> midambles,
      Window window,
      ChannelFit fit,
      List<BeaconBurst> bursts,
      Kernels kernels) {
    this.geometry = geometry;
    this.midambles = midambles;
    this.fit = fit;
    this.bursts = bursts;
    this.kernels = kernels;
    length = geometry.activeChips() / SF;
    despread(window);
    for (int round = 0; round < ROUNDS; round++) {
      decideAndRetune();
    }
  }

  /** How far the carrier lies from the fit's. Bursts repeat after {@code frameChips}. */
  public double offsetHz(int frameChips) {
    double symbolRateHz = Window.CHIP_RATE_HZ / SF;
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
  public IqBuffer chips(int burst) {
    IqBuffer chips = new IqBuffer(geometry.activeChips());
    CellParameter parameter = bursts.get(burst).parameter();
    IqBuffer scrambling = ScramblingCodes.of(parameter);
    for (int symbol = 0; symbol < length; symbol++) {
      if (!isMidamble(symbol)) {
        ComplexGain.at(decided.get(burst), symbol)
            .addTimes(scrambling, 0, chips, symbol * SF, SF, kernels);
      }
    }
    midambles.apply(parameter).copyTo(0, chips, geometry.midambleStart(), geometry.midambleChips());
    return chips;
  }

  private void despread(Window window) {
    Rake rake = new Rake(geometry.activeChips(), kernels);
    IqBuffer chips = new IqBuffer(geometry.activeChips());
    double excess = 0;
    double power = 0;
    for (int burst = 0; burst < bursts.size(); burst++) {
      CellParameter parameter = bursts.get(burst).parameter();
      IqBuffer midamble = midambles.apply(parameter);
      IqBuffer scrambling = ScramblingCodes.of(parameter);
      rake.combine(window, fit, burst, bursts.get(burst).startChip(), chips.length(), chips);
      IqBuffer symbols = new IqBuffer(length);
      double energy = 0;
      for (int symbol = 0; symbol < length; symbol++) {
        int chip = symbol * SF;
        boolean known = isMidamble(symbol);
        int from = known ? chip - geometry.midambleStart() : 0;
        kernels.correlate(chips, chip, known ? midamble : scrambling, from, SF, symbols, symbol);
        symbols.re[symbol] /= SF;
        symbols.im[symbol] /= SF;
        energy += symbols.power(symbol);
      }
      excess += fit.power(burst) * (energy / length - 1);
      power += fit.power(burst);
      received.add(symbols);
      decided.add(new IqBuffer(length));
    }
    noise = Math.max(excess, LEAST_NOISE * power) / bursts.size();
  }

  /** One round of expectation and maximisation: soft decisions, then the slope of their phase. */
  private void decideAndRetune() {
    IqBuffer turns = new IqBuffer(length);
    ComplexGain.fillWithTone(-cyclesPerSymbol, turns);
    double middle = (length - 1) / 2.0;
    ComplexGain toMiddle = ComplexGain.polar(2 * Math.PI * cyclesPerSymbol * middle);
    double slope = 0;
    double curvature = 0;
    information = 0;
    for (int burst = 0; burst < bursts.size(); burst++) {
      double snr = fit.power(burst) / noise;
      IqBuffer decisions = decided.get(burst);
      for (int symbol = 0; symbol < length; symbol++) {
        ComplexGain value =
            ComplexGain.at(received.get(burst), symbol)
                .times(ComplexGain.at(turns, symbol))
                .times(toMiddle);
        decide(value, snr, symbol, decisions);
        ComplexGain match = value.times(ComplexGain.at(decisions, symbol).conjugate());
        double time = symbol - middle;
        double certainty = decisions.power(symbol);
        slope += snr * time * match.im();
        curvature += snr * time * time * match.re();
        information += 2 * snr * time * time * certainty * certainty;
      }
    }
    if (curvature > 0) {
      cyclesPerSymbol += slope / curvature / (2 * Math.PI);
    }
  }

  /** The QPSK points lie on the axes (TS 25.223 5.2.1), so the two bits lie on the diagonals. */
  private void decide(ComplexGain value, double snr, int symbol, IqBuffer decisions) {
    if (isMidamble(symbol)) {
      decisions.re[symbol] = 1;
      return;
    }
    double rising = softSign(snr * (value.re() + value.im()));
    double falling = softSign(snr * (value.re() - value.im()));
    decisions.re[symbol] = (float) ((rising + falling) / 2);
    decisions.im[symbol] = (float) ((rising - falling) / 2);
  }

  /** A Pade approximation of tanh, good to 0.03 and many times faster. */
  private static double softSign(double x) {
    double limited = Math.max(-3, Math.min(3, x));
    return limited * (27 + limited * limited) / (27 + 9 * limited * limited);
  }

  private boolean isMidamble(int symbol) {
    return symbol * SF >= geometry.midambleStart() && symbol * SF < geometry.data2Start();
  }
}
