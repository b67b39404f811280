package utra.rx.measure.tdd;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.MidambleRules;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.result.CodeModulation;

/**
 * Makes the ideal chips of a slot that has no description: each symbol is the nearest point of its
 * constellation, and each code and midamble has the level that it was received with.
 */
final class SlotRebuilder {
  /** Noise takes a symbol this many standard deviations towards zero once in 30000. */
  private static final double SIGMAS = 4;

  private final MidambleRules midambles;
  private final Kernels kernels;
  private final Map<List<Object>, IqBuffer> midambleChips = new HashMap<>();

  SlotRebuilder(MidambleRules midambles, Kernels kernels) {
    this.midambles = midambles;
    this.kernels = kernels;
  }

  IdealSlot rebuild(ScannedSlot seen, List<IdealSlot.Code> codes, boolean uplink) {
    MidambleFamily family = seen.family();
    BurstGeometry geometry = family.geometry();
    DataChips detected = new DataChips(geometry, kernels);
    seen.symbols().forEach((k, symbols) -> detected.spread(symbols, DataChips.SF, k));
    DataChips decided = new DataChips(geometry, kernels);
    boolean[] underSch = IdealSlot.underSch(seen.sch(), geometry);
    for (IdealSlot.Code code : codes) {
      IqBuffer symbols = detected.despread(code.spreadingFactor(), code.code());

      decided.spread(
          decide(symbols, code.modulation(), underSch), code.spreadingFactor(), code.code());
    }
    IqBuffer chips = decided.scrambled(family.parameter());
    for (Map.Entry<Integer, Double> each : seen.midamblePowers().entrySet()) {
      IqBuffer midamble = midamble(family, each.getKey());
      float amplitude = (float) Math.sqrt(each.getValue());
      midamble.addTo(amplitude, 0, chips, geometry.midambleStart(), midamble.length(), kernels);
    }
    return new IdealSlot(
        seen.number(),
        uplink,
        family,
        chips,
        codes,
        seen.sch(),
        /* isRebuilt= */ true,
        seen.midamblePowers().keySet().stream().map(k -> midamble(family, k)).toList());
  }

  private IqBuffer midamble(MidambleFamily family, int k) {
    return midambleChips.computeIfAbsent(
        List.of(family, k),
        key -> midambles.midamble(family.geometry(), family.parameter(), false, k));
  }

  /** A symbol may also be off, as at the end of burst type 3, where noise cannot explain that. */
  private static IqBuffer decide(IqBuffer symbols, CodeModulation modulation, boolean[] underSch) {
    int count = symbols.length();
    IqBuffer points = nearestPoints(symbols, modulation);
    float[] along = new float[count];
    double sum = 0;
    double across = 0;
    for (int n = 0; n < count; n++) {
      along[n] = symbols.re[n] * points.re[n] + symbols.im[n] * points.im[n];
      sum += along[n];
      across += symbols.power(n) - along[n] * along[n];
    }
    double half = sum / count / 2;
    double offBelow = half * half > SIGMAS * SIGMAS * across / count ? half : 0;
    double level = 0;
    int sent = 0;
    for (int n = 0; n < count; n++) {
      if (along[n] >= offBelow && !underSch[n % underSch.length]) {
        level += along[n];
        sent++;
      }
    }
    for (int n = 0; n < count; n++) {
      float amplitude = along[n] >= offBelow ? (float) (level / Math.max(sent, 1)) : 0;
      points.re[n] *= amplitude;
      points.im[n] *= amplitude;
    }
    return points;
  }

  /** A code's multiplier only rotates a constellation onto itself. */
  private static IqBuffer nearestPoints(IqBuffer symbols, CodeModulation modulation) {
    IqBuffer points = new IqBuffer(symbols.length());
    boolean onAxes = modulation != CodeModulation.PSK8;
    float major = onAxes ? 1 : (float) Math.cos(Math.PI / 8);
    float minor = onAxes ? 0 : (float) Math.sin(Math.PI / 8);
    for (int n = 0; n < symbols.length(); n++) {
      boolean flat = Math.abs(symbols.re[n]) > Math.abs(symbols.im[n]);
      points.re[n] = Math.copySign(flat ? major : minor, symbols.re[n]);
      points.im[n] = Math.copySign(flat ? minor : major, symbols.im[n]);
    }
    return points;
  }
}
