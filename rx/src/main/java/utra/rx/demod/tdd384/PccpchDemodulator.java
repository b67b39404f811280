package utra.rx.demod.tdd384;

import static utra.core.tdd384.Tdd384.BURST_TYPE_1;

import utra.core.code.Ovsf;
import utra.core.tdd.BlockSttd;
import utra.core.tdd.Qpsk;
import utra.core.tdd.ScramblingCodes;
import utra.core.tdd384.EditionRules;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.ComplexGain;
import utra.rx.channel.Rake;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.front.Window;

/** The soft bits of a window's beacon bursts. Both kinds of transmit diversity are unconfirmed. */
public final class PccpchDemodulator {
  public static final int SF = 16;
  public static final int BITS = 2 * BURST_TYPE_1.symbols(SF);

  private static final int FIELD_SYMBOLS = BURST_TYPE_1.data1Chips() / SF;

  private final Window window;
  private final BeaconView view;
  private final EditionRules rules;
  private final Kernels kernels;
  private final Rake rake;
  private final IqBuffer chips = new IqBuffer(BURST_TYPE_1.activeChips());

  public PccpchDemodulator(Window window, BeaconView view, EditionRules rules) {
    this.window = window;
    this.view = view;
    this.rules = rules;
    kernels = window.kernels();
    rake = new Rake(chips.length());
  }

  public float[] oneAntenna(int burst) {
    return softBits(despread(burst, view.fit(), 1));
  }

  /** {@code second} is the channel of m(2). SCTD repeats the symbols on c16(2). */
  public float[] twoAntennas(int burst, ChannelFit second) {
    IqBuffer symbols = despread(burst, view.fit(), 1);
    if (rules.hasBlockSttd()) {
      float[] soft = new float[BITS];
      BlockSttd.decode(symbols, despread(burst, second, 1), FIELD_SYMBOLS, 1, soft);
      return soft;
    }
    IqBuffer repeated = despread(burst, second, 2);
    new ComplexGain(1, 0).addTimes(repeated, 0, symbols, 0, symbols.length(), kernels);
    return softBits(symbols);
  }

  /** The symbols on c16(k), times the channel's power, so that antennas and frames add by merit. */
  private IqBuffer despread(int index, ChannelFit fit, int k) {
    BeaconBurst burst = view.bursts().get(index);
    IqBuffer scrambling = ScramblingCodes.of(burst.parameter());
    ComplexGain multiplier =
        ComplexGain.polar(rules.multiplierTurns(k) * Math.PI / 2).times(fit.power(index));
    float[] channelisation = Ovsf.code(SF, k - 1);
    IqBuffer code = new IqBuffer(SF);
    for (int i = 0; i < SF; i++) {
      multiplier.times(channelisation[i]).addTimes(scrambling, i, code, i, 1, kernels);
    }
    rake.combine(window, fit, index, burst.startChip(), chips.length(), chips);
    IqBuffer symbols = new IqBuffer(2 * FIELD_SYMBOLS);
    for (int n = 0; n < symbols.length(); n++) {
      int chip = n * SF + (n < FIELD_SYMBOLS ? 0 : BURST_TYPE_1.midambleChips());
      kernels.correlate(chips, chip, code, 0, SF, symbols, n);
    }
    return symbols;
  }

  private static float[] softBits(IqBuffer symbols) {
    float[] soft = new float[BITS];
    for (int n = 0; n < symbols.length(); n++) {
      Qpsk.demap(symbols.re[n], symbols.im[n], 0, 1, soft, Qpsk.BITS_PER_SYMBOL * n);
    }
    return soft;
  }
}
