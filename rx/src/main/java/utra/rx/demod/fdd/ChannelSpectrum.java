package utra.rx.demod.fdd;

import static utra.rx.demod.fdd.Cpich.BLOCK_CHIPS;

import java.util.Arrays;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;

/**
 * One antenna's frequency response in a block, with the transmitter's pulse. It is wider than the
 * chip rate by the roll-off, so some of its bins fold onto one bin of the chips' spectrum.
 */
final class ChannelSpectrum {
  static final int BINS = BLOCK_CHIPS + 2 * Fingers.MARGIN_CHIPS;

  static final int HALF_WIDTH = (int) (BINS * (1 + RootRaisedCosine.ROLL_OFF) / 2);
  private static final int WIDTH = 2 * HALF_WIDTH + 1;
  private static final float[] PULSE = pulse();

  private final AntennaChannel channel;
  private final Kernels kernels;
  private final IqBuffer[] ofPath;
  private final IqBuffer response = new IqBuffer(WIDTH);

  ChannelSpectrum(AntennaChannel channel, Kernels kernels) {
    this.channel = channel;
    this.kernels = kernels;
    ofPath = new IqBuffer[channel.fingers().paths()];
    Arrays.setAll(ofPath, path -> delayed(channel.fingers().delayChips(path)));
  }

  /** The RRC filter's response, for a bin within {@link #HALF_WIDTH} of the carrier. */
  static float pulseAt(int bin) {
    return PULSE[bin + HALF_WIDTH];
  }

  void moveTo(long block) {
    response.clear();
    for (int path = 0; path < ofPath.length; path++) {
      channel.gain(path, block).addTimes(ofPath[path], 0, response, 0, WIDTH, kernels);
    }
  }

  /** What this antenna's rake makes of the chips from {@code other}, in the order of an FFT. */
  void foldWith(ChannelSpectrum other, IqBuffer out) {
    out.clear();
    IqBuffer mine = response;
    IqBuffer theirs = other.response;
    for (int i = 0; i < WIDTH; i++) {
      int bin = (i - HALF_WIDTH) & (BINS - 1);
      out.re[bin] += mine.re[i] * theirs.re[i] + mine.im[i] * theirs.im[i];
      out.im[bin] += mine.re[i] * theirs.im[i] - mine.im[i] * theirs.re[i];
    }
  }

  private static IqBuffer delayed(double delayChips) {
    IqBuffer tone = new IqBuffer(WIDTH);
    ComplexGain.fillWithTone(-delayChips / BINS, tone);
    ComplexGain start = ComplexGain.polar(2 * Math.PI * delayChips * HALF_WIDTH / BINS);
    for (int i = 0; i < WIDTH; i++) {
      ComplexGain.at(tone, i).times(start).times(PULSE[i]).put(tone, i);
    }
    return tone;
  }

  private static float[] pulse() {
    float[] pulse = new float[WIDTH];
    for (int i = 0; i < WIDTH; i++) {
      double beyondHalf = Math.abs(i - HALF_WIDTH) / (double) BINS - 0.5;
      double intoSkirt = Math.max(0, beyondHalf / RootRaisedCosine.ROLL_OFF + 0.5);
      pulse[i] = (float) Math.cos(Math.PI / 2 * intoSkirt);
    }
    return pulse;
  }
}
