package utra.core.tdd384;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import utra.core.code.QuarterTurns;
import utra.core.code.SyncCodes;
import utra.dsp.kernel.IqBuffer;

/** The three modulated secondary codes that one SCH burst sends with the PSC (TS 25.223 7.2). */
public record SchWord(List<Ssc> codes) {
  /** The PSC's share of the SCH power; the SSCs split the rest. This split is unconfirmed. */
  public static final double PSC_POWER = 0.5;

  /** The code C_i, for i = 0 to 15, times j to the power {@code quarterTurns}, 0 to 3. */
  public record Ssc(int code, int quarterTurns) {}

  private static final Map<SchWord, IqBuffer> CHIPS = new ConcurrentHashMap<>();

  public SchWord {
    codes = List.copyOf(codes);
  }

  /** The PSC and the SSCs: 256 chips of mean power 1. The buffer is shared, and never changed. */
  public IqBuffer chips() {
    return CHIPS.computeIfAbsent(this, SchWord::sum);
  }

  private IqBuffer sum() {
    IqBuffer chips = new IqBuffer(SyncCodes.LENGTH_CHIPS);
    add(SyncCodes.psc(), 0, PSC_POWER, chips);
    for (Ssc ssc : codes) {
      add(SyncCodes.ssc(ssc.code()), ssc.quarterTurns(), (1 - PSC_POWER) / codes.size(), chips);
    }
    return chips;
  }

  /** Every code carries the factor 1+j, whose own power is 2. */
  private static void add(float[] code, int quarterTurns, double power, IqBuffer chips) {
    float amplitude = (float) Math.sqrt(power / 2);
    float re = amplitude * (QuarterTurns.re(quarterTurns) - QuarterTurns.im(quarterTurns));
    float im = amplitude * (QuarterTurns.re(quarterTurns) + QuarterTurns.im(quarterTurns));
    for (int i = 0; i < code.length; i++) {
      chips.re[i] += re * code[i];
      chips.im[i] += im * code[i];
    }
  }
}
