package utra.rx.front;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.SampleFormat;
import utra.dsp.Decibels;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Windows of two tones, against the tone that each should hold. */
class CaptureTest {
  private static final double WIDE_HZ = 3.84e6;
  private static final double SECONDS = 0.002;

  @ParameterizedTest
  @CsvSource({
    "5e6, 1.5e6",
    "5.76e6, 1.9e6",
    "7.68e6, 2.4e6",
    "10e6, 4e6",
  })
  void nothingOfTheOtherEdgeGetsIn(double rateHz, double centreHz) {
    double toneHz = rateHz / 2 - 0.25e6;
    Capture capture = capture(rateHz, toneHz, -rateHz / 2 + 0.25e6, 1);

    for (boolean swapped : new boolean[] {true, false}) {
      Window window = capture.window(Carrier.recordedAt(WIDE_HZ, centreHz, swapped));
      assertThat(errorDb(window, toneHz)).isLessThan(-45);
    }
  }

  @ParameterizedTest
  @CsvSource({"3.84e6, 30.72e6, 2.3e6", "1.28e6, 30.72e6, 0.6e6", "3.84e6, 25000001, 2.3e6"})
  void neighboursAndMirrorsHaveTheToneInItsPhase(double chipRateHz, double rateHz, double apartHz) {
    double toneHz = 6e6 + apartHz;
    Capture capture = capture(rateHz, toneHz, -3e6, 1);

    for (double hz : new double[] {6e6, 6.1e6, 5.9e6, 6.4e6, 5.8e6, 7e6}) {
      for (boolean swapped : new boolean[] {false, true}) {
        Carrier carrier = Carrier.recordedAt(chipRateHz, hz, swapped);
        assertThat(errorDb(capture.window(carrier), toneHz)).as("%s", carrier).isLessThan(-50);
        capture.release(carrier);
      }
    }
  }

  @Test
  void atOneSampleAChipEachEdgeStaysOnItsOwnSide() {
    Window window = capture(WIDE_HZ, 1.7e6, -1.7e6, 1).window(new Carrier(WIDE_HZ, 0.9e6, false));

    assertThat(errorDb(window, 1.7e6, -1.7e6)).isLessThan(-45);
  }

  @Test
  void aWindowOutlivesItsPlaceInTheCapture() {
    Capture capture = capture(15.36e6, 1e6, -7e6, 1);
    Carrier first = new Carrier(WIDE_HZ, 0.1e6, false);
    Window held = capture.window(first);

    for (int i = 2; i < 8; i++) {
      capture.window(new Carrier(WIDE_HZ, i * 0.1e6, false));
    }

    assertThat(capture.window(first)).isNotSameAs(held);
    assertThat(held.carrier()).isEqualTo(first);
    assertThat(errorDb(held, 1e6)).isLessThan(-50);
  }

  @ParameterizedTest
  @CsvSource({"1e-9", "30000"})
  void floatsAtTheHighestRateKeepTheirPrecisionAtAnyLevel(double level) {
    Capture capture = capture(122.88e6, 50.5e6, -20e6, level);
    IqBuffer kept = new IqBuffer(50_000);

    capture.input().read(1234, kept);

    IqBuffer error = tones(1234, kept.length(), level, 50.5 / 122.88, -20 / 122.88);
    kept.addTo(-1, 0, error, 0, kept.length(), Kernels.scalar());
    assertThat(meanDb(error) - meanDb(kept)).isLessThan(-85);
  }

  /** Away from the ends of the input. */
  private static double errorDb(Window window, double... tonesHz) {
    Carrier carrier = window.carrier();
    double[] cycles =
        Arrays.stream(tonesHz)
            .map(hz -> (hz - carrier.recordedHz(0)) / carrier.sampleRateHz())
            .toArray();
    int skipped = 500;
    IqBuffer held = window.samples().copy(Window.MARGIN + skipped, window.length() - 2 * skipped);
    if (carrier.swapped()) {
      held.swapIAndQ();
    }
    tones(window.start() + skipped, held.length(), 1, cycles)
        .addTo(-1, 0, held, 0, held.length(), Kernels.scalar());
    return meanDb(held);
  }

  private static double meanDb(IqBuffer samples) {
    double energy = 0;
    for (int n = 0; n < samples.length(); n++) {
      energy += samples.power(n);
    }
    return Decibels.ofPower(energy / samples.length());
  }

  private static IqBuffer tones(long first, int count, double level, double... cyclesASample) {
    IqBuffer sum = new IqBuffer(count);
    for (double cycles : cyclesASample) {
      for (int n = 0; n < count; n++) {
        double radians = 2 * Math.PI * cycles * (double) (first + n);
        sum.re[n] += (float) (level * Math.cos(radians));
        sum.im[n] += (float) (level * Math.sin(radians));
      }
    }
    return sum;
  }

  private static Capture capture(double rateHz, double toneHz, double otherHz, double level) {
    int count = FrontEnd.MAX_BLOCK_SAMPLES;
    InputSnapshot snapshot = new InputSnapshot(rateHz, SampleFormat.CF32);
    SampleBlock block = new SampleBlock(count * SampleFormat.CF32.bytesPerSample(), 0);
    block.samples = count;
    for (long at = 0; at < SECONDS * rateHz; at += count) {
      IqBuffer samples = tones(at, count, level, toneHz / rateHz, otherHz / rateHz);
      SampleCodec.CF32.encode(samples, count, 1, block.bytes, Kernels.scalar());
      snapshot.add(block);
    }
    return new Capture(new Carrier(WIDE_HZ, 0, false)).cutFrom(snapshot, 0.1);
  }
}
