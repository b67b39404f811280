package utra.rx.front;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import utra.core.SampleFormat;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

class RemovedDcTest {
  private static final double RATE_HZ = 5.12e6;

  @Test
  void theCentreGetsAllOfTheDcBack() {
    Capture capture = withRisingDc(1);

    IqBuffer wide = capture.main().asRecorded().samples();

    assertThat(wide.re[Window.MARGIN + 2 * 38_400 - 1]).isEqualTo(1);
    assertThat(wide.re[Window.MARGIN + 2 * 38_400]).isEqualTo(2);
    assertThat(capture.main().samples().re[Window.MARGIN + 2 * 38_400]).isZero();
  }

  @Test
  void aCarrierOffTheCentreGetsItsOwnMeanBackAsATone() {
    Capture capture = withRisingDc(1e-4f);

    assertThat(restoredIm(capture, 640e3, 3)).isCloseTo(-3e-4f, within(1e-6f));
    assertThat(restoredIm(capture, 1.6e6, 3)).isZero();
  }

  @Test
  void theRecordersSteadyDcStaysOutOfSuchACarrier() {
    Capture capture = withRisingDc(1);

    assertThat(restoredIm(capture, 640e3, 3)).isCloseTo(0, within(1e-4f));
    assertThat(restoredIm(capture, 640e3, 1)).isCloseTo(2, within(1e-4f));
  }

  @Test
  void everyWindowOfACaptureHasItsTwins() {
    Capture capture = withRisingDc(1);
    capture.use(Kernels.fastest());
    Window cut = capture.window(new Carrier(1.28e6, 640e3, false));

    assertThat(List.of(capture.main(), cut, cut.asRecorded()))
        .extracting(Window::kernels)
        .containsOnly(Kernels.fastest());
  }

  /** At a block's second sample. 640 kHz make a quarter of a turn in each sample, backwards. */
  private static float restoredIm(Capture capture, double centreHz, int block) {
    int at = Window.MARGIN + block * 12_800 + 1;
    Window window = capture.window(new Carrier(1.28e6, centreHz, false));
    return window.asRecorded().samples().im[at] - window.samples().im[at];
  }

  /** Four blocks of loud noise. */
  private static Capture withRisingDc(float step) {
    WindowAssembler windows =
        new WindowAssembler(new Carrier(3.84e6, 0, false), RATE_HZ, SampleFormat.CS8);
    SampleBlock block = new SampleBlock(2 * 25_600, 38_400);
    new SplittableRandom(1).nextBytes(block.bytes);
    block.samples = 25_600;
    block.basebandSamples = 38_400;
    for (int i = 0; i < 4; i++) {
      block.sampleIndex = 25_600L * i;
      block.dcRe = i * step;
      windows.add(block, capture -> {});
    }
    return windows.last();
  }
}
