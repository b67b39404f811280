package utra.rx.front;

import java.util.List;
import java.util.function.ObjLongConsumer;
import org.apache.commons.math3.special.Erf;
import utra.dsp.fft.HannSpectrum;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.stream.Cores;

/**
 * A capture's power spectrum, in the samples as recorded and without their DC. It is kept for each
 * fifteenth of the 10 ms frame too, since a TDD cell may fill only one slot.
 */
public final class InputSpectrum {
  public static final int SLOTS = 15;

  private static final double SLOT_SECONDS = 0.01 / SLOTS;
  private static final double WIDEST_LINE_HZ = 30e3;

  /** Of a wide input, only so many samples are read, evenly spread. */
  private static final double MOST_SAMPLES = 1.6e6;

  /** Changes are looked for in bands as narrow as the narrowest carrier. */
  private static final double BAND_HZ = 1e6;

  /** Of a tone's spectrum under that window, in lines squared. */
  private static final double HANN_TONE_VARIANCE = 1.0 / 3;

  private final int size;
  private final double lineHz;
  private final float[][] bySlot;
  private final int[] transforms = new int[SLOTS];
  private final float[] whole;

  private record Tools(HannSpectrum hann, IqBuffer block) {}

  InputSpectrum(InputHistory input, long first, long end) {
    this(input.rateHz(), first, end, (block, at) -> input.read(at, block));
  }

  /** Of samples in memory. */
  public InputSpectrum(double rateHz, IqBuffer samples) {
    this(rateHz, 0, samples.length(), (block, at) -> samples.repeatInto(at, block));
  }

  private InputSpectrum(double rateHz, long first, long end, ObjLongConsumer<IqBuffer> reader) {
    size = 2 * Integer.highestOneBit((int) (rateHz / WIDEST_LINE_HZ));
    lineHz = rateHz / size;
    bySlot = new float[SLOTS][size];
    long hop = (long) (size * Math.max(1, (double) (end - first) / MOST_SAMPLES));
    new Cores<>(() -> new Tools(new HannSpectrum(size), new IqBuffer(size)))
        .forEach(
            SLOTS,
            1,
            (own, slot) -> {
              for (long at = first; at + size <= end; at += hop) {
                if ((int) ((double) (at - first) / rateHz / SLOT_SECONDS) % SLOTS == slot) {
                  reader.accept(own.block, at);
                  own.hann.addPower(own.block, 0, bySlot[slot]);
                  transforms[slot]++;
                }
              }
            });
    whole = lines(0, SLOTS);
  }

  public double lineHz() {
    return lineHz;
  }

  public double rateHz() {
    return lineHz * size;
  }

  /**
   * Each line's mean power in some slots, from 0 Hz up. They add up to the power in those slots.
   */
  public float[] lines(int firstSlot, int slots) {
    float[] power = new float[size];
    float scale = 1f / Math.max(1, transforms(firstSlot, slots));
    for (int slot = firstSlot; slot < firstSlot + slots; slot++) {
      float[] sums = bySlot[slot % SLOTS];
      for (int line = 0; line < size; line++) {
        power[line] += scale * sums[line];
      }
    }
    return power;
  }

  /** How many independent noise powers a hertz of {@link #lines} is the mean of. */
  public double termsAHz(int firstSlot, int slots) {
    // Under a Hann window, two lines hold one line's worth of chance.
    return transforms(firstSlot, slots) / lineHz / 2;
  }

  /** A band's share of all the power. */
  public double share(double centreHz, double widthHz) {
    return power(centreHz, widthHz) / power(0, rateHz() - lineHz());
  }

  /** The mean power in a band. */
  public double power(double centreHz, double widthHz) {
    double sum = 0;
    long last = (long) Math.floor((centreHz + widthHz / 2) / lineHz);
    for (long line = (long) Math.ceil((centreHz - widthHz / 2) / lineHz); line <= last; line++) {
      sum += whole[Math.floorMod(line, size)];
    }
    return sum;
  }

  /** The tones and narrow carriers that dominate the whole input, by rising frequency. */
  public List<NarrowSignal> narrowSignals() {
    return new NarrowSignals(whole, lineHz, HANN_TONE_VARIANCE).dominating(rateHz());
  }

  /** Whether some band's power differs by more than steady noise makes it, at that rate. */
  public boolean differsFrom(InputSpectrum other, double falseAlarm) {
    int bands = (int) Math.ceil(rateHz() / BAND_HZ);
    double sigma = Math.sqrt((1 / termsAHz(0, SLOTS) + 1 / other.termsAHz(0, SLOTS)) / BAND_HZ);
    double most = Math.sqrt(2) * Erf.erfcInv(falseAlarm / bands) * sigma;
    for (int band = 0; band < bands; band++) {
      double now = power(band * BAND_HZ, BAND_HZ);
      double before = other.power(band * BAND_HZ, BAND_HZ);
      if (Math.abs(now - before) > most * (now + before) / 2) {
        return true;
      }
    }
    return false;
  }

  private int transforms(int firstSlot, int slots) {
    int count = 0;
    for (int slot = firstSlot; slot < firstSlot + slots; slot++) {
      count += transforms[slot % SLOTS];
    }
    return count;
  }
}
