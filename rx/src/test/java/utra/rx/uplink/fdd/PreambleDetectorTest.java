package utra.rx.uplink.fdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.core.fdd.Fdd.CHIP_RATE_HZ;

import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.front.SlidingReader;
import utra.rx.front.Window;

class PreambleDetectorTest {
  private static final int SLOT_CHIPS = 5120;
  private static final int SLOTS = 70;

  @Test
  void aStrongPreambleGivesItsSignatureDelayAndCarrier() {
    AccessScene scene = new AccessScene(0.003).offsetHz(-480);
    Window window = window(scene.preamble(99.5 / CHIP_RATE_HZ, 11, -20));

    DetectedPreamble found =
        detector(new PreambleDetector.Search(100, 500, 1e-3)).detect(window, slot(0)).orElseThrow();

    assertThat(found.signature()).isEqualTo(11);
    assertThat(found.clock().origin()).isCloseTo(199, within(1e-6));
    assertThat(found.clock().offsetHz()).isEqualTo(-500);
  }

  /** The threshold is 13.9, the mean score 41 less 0.3 dB, so theory misses 1 in 4000. */
  @Test
  void preamblesAreFoundAtMinus20Db() {
    AccessScene scene = new AccessScene(0.095).noise(-20);
    for (int i = 0; i < SLOTS; i++) {
      scene.preamble((i * SLOT_CHIPS + i * 0.43) / CHIP_RATE_HZ, i % 16, -40);
    }
    Window window = window(scene);
    PreambleDetector detector = detector(new PreambleDetector.Search(32, 0, 1e-3));

    for (int i = 0; i < SLOTS; i++) {
      assertThat(detector.detect(window, slot(i)).map(DetectedPreamble::signature))
          .hasValue(i % 16);
    }
  }

  /** Neighbouring half chips share noise, so the rate lies somewhat under its bound of 70. */
  @Test
  void falseAlarmsComeAtNearlyTheStatedRate() {
    PreambleDetector detector = detector(new PreambleDetector.Search(32, 0, 0.1));
    long alarms = 0;
    for (int seed = 0; seed < 10; seed++) {
      Window window = window(new AccessScene(0.095).seed(seed).noise(-20));
      alarms +=
          IntStream.range(0, SLOTS)
              .mapToObj(i -> detector.detect(window, slot(i)))
              .filter(Optional::isPresent)
              .count();
    }

    assertThat(alarms).isBetween(35L, 85L);
  }

  private static PreambleDetector detector(PreambleDetector.Search search) {
    return new PreambleDetector(AccessScene.CODE, search, Kernels.fastest());
  }

  private static CellClock slot(int number) {
    return new CellClock(0, 0, 0, CHIP_RATE_HZ).delayed(number * SLOT_CHIPS);
  }

  private static Window window(AccessScene scene) {
    return new SlidingReader(scene.source(), CHIP_RATE_HZ, 0.1, Kernels.fastest())
        .next()
        .orElseThrow();
  }
}
