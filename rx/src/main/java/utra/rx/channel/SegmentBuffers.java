package utra.rx.channel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import utra.dsp.kernel.IqBuffer;

/** The working memory for one segment of chips, which all samplers of a thread share. */
final class SegmentBuffers {
  /** So many cells can be sampled by turns, and none has its carrier made again. */
  private static final int KEPT_TONES = 4;

  private static final ThreadLocal<Map<PulseBank, SegmentBuffers>> OF_THREAD =
      ThreadLocal.withInitial(HashMap::new);

  final IqBuffer mixed;
  final float[] picked;
  final IqBuffer filtered = new IqBuffer(PulseBank.MAX_SEGMENT_CHIPS);

  private final IqBuffer[] tones = new IqBuffer[KEPT_TONES];
  private final double[] cyclesPerSample = new double[KEPT_TONES];
  private int oldest;

  private SegmentBuffers(PulseBank bank) {
    picked = new float[PulseBank.MAX_SEGMENT_CHIPS + bank.taps()];
    mixed = new IqBuffer(2 * picked.length);
    Arrays.setAll(tones, any -> new IqBuffer(mixed.length()));
    Arrays.fill(cyclesPerSample, Double.NaN);
  }

  static SegmentBuffers ofThisThread(PulseBank bank) {
    return OF_THREAD.get().computeIfAbsent(bank, SegmentBuffers::new);
  }

  /** It starts at phase zero, and holds until the next call. */
  IqBuffer tone(double wantedCyclesPerSample) {
    for (int i = 0; i < KEPT_TONES; i++) {
      if (cyclesPerSample[i] == wantedCyclesPerSample) {
        return tones[i];
      }
    }
    IqBuffer tone = tones[oldest];
    ComplexGain.fillWithTone(wantedCyclesPerSample, tone);
    cyclesPerSample[oldest] = wantedCyclesPerSample;
    oldest = (oldest + 1) % KEPT_TONES;
    return tone;
  }
}
