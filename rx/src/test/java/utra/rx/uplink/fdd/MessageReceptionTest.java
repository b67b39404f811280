package utra.rx.uplink.fdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIP_RATE_HZ;
import static utra.rx.uplink.MeasuredAccess.Kind.MESSAGE;
import static utra.rx.uplink.MeasuredAccess.Kind.PREAMBLE;
import static utra.rx.uplink.UplinkSettings.Wanted.ACCESS;
import static utra.rx.uplink.UplinkSettings.Wanted.EVERYTHING;
import static utra.rx.uplink.fdd.AccessScene.CODE;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.code.Ovsf;
import utra.core.fdd.Preambles;
import utra.core.fdd.UplinkScrambling;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.uplink.MeasuredAccess;
import utra.rx.uplink.MeasuredSlot;
import utra.rx.uplink.UplinkCode;
import utra.rx.uplink.UplinkCode.Branch;
import utra.rx.uplink.UplinkModulation;

class MessageReceptionTest {
  /** TS 25.211 Table 8. */
  private static final int[] PILOTS = {
    0xFE, 0xAE, 0xBB, 0xAA, 0xEB, 0xFE, 0xFA, 0xEA, 0xBE, 0xFF, 0xBB, 0xEF, 0xEA, 0xAF, 0xAF
  };

  private static final double BETA_C = 11.0 / 15;

  @ParameterizedTest
  @CsvSource({
    "0, 64, 1, 15360, 75, 0",
    "15, 256, 2, 20480, -39000, 20",
    "6, 32, 1, 20481.3, 900, 0",
    "9, 128, 2, 15360, 20000, -10"
  })
  void aMessageIsToldAfterItsPreambleWithItsSlots(
      int signature, int sf, int frames, double delayChips, double offsetHz, double ppm) {
    double start = 0.005 + delayChips * (1 + ppm * 1e-6) / CHIP_RATE_HZ;
    AccessScene scene = new AccessScene(0.036).offsetHz(offsetHz).clockError(ppm * 1e-6).evm(0.06);
    scene.preamble(0.001, 3, -23).preamble(0.005, signature, -20);
    scene.burst(message(signature, sf, frames), start, -15).preamble(0.034, 1, -23).noise(-70);

    AccessScene.Heard heard = hear(scene);

    assertThat(heard.bursts())
        .extracting(MeasuredAccess::kind, burst -> burst.signature().orElseThrow())
        .containsExactly(
            tuple(PREAMBLE, 3),
            tuple(PREAMBLE, signature),
            tuple(MESSAGE, signature),
            tuple(PREAMBLE, 1));
    MeasuredAccess message = heard.bursts().get(2);
    UplinkModulation modulation = message.modulation().orElseThrow();
    assertThat((message.startSeconds() - start) * CHIP_RATE_HZ).isCloseTo(0, within(0.05));
    assertThat(message.seconds()).isCloseTo(0.01 * frames, within(1e-6));
    assertThat(Decibels.ofPower(message.power())).isCloseTo(-15, within(0.1));
    assertThat(modulation.evm()).isCloseTo(0.06, within(0.003));
    assertThat(modulation.frequencyHz()).isCloseTo(offsetHz, within(3.0));
    assertThat(message.codes())
        .extracting(UplinkCode::sf, UplinkCode::code, UplinkCode::branch)
        .containsExactlyInAnyOrder(
            tuple(256, 16 * signature + 15, Branch.Q), tuple(sf, sf * signature / 16, Branch.I));
    assertThat(heard.slots()).hasSize(15 * frames);
    for (int i = 0; i < 15 * frames; i++) {
      MeasuredSlot slot = heard.slots().get(i);
      assertThat(slot.number()).hasValue(i % 15);
      assertThat(slot.startSeconds()).isCloseTo(start + i * 0.01 / 15, within(1e-6));
    }
  }

  @Test
  void aRampAloneHasNoMessageAndNoSlots() {
    AccessScene scene = new AccessScene(0.04).noise(-50);
    for (int i = 0; i < 8; i++) {
      scene.preamble(0.001 + 0.004 * i, 2, i - 30);
    }

    AccessScene.Heard heard = hear(scene);

    assertThat(heard.bursts()).extracting(MeasuredAccess::kind).hasSize(8).containsOnly(PREAMBLE);
    assertThat(heard.slots()).isEmpty();
  }

  @Test
  void aMessageThatTheInputCutsIsToldAsFarAsItCameButNotToThoseWhoWantPreambles() {
    AccessScene scene = new AccessScene(0.0092).preamble(0.001, 4, -20);
    scene.burst(message(4, 64, 1), 0.005, -15);

    AccessScene.Heard heard = hear(scene);

    assertThat(heard.slots()).hasSize(6);
    assertThat(heard.bursts().get(1).seconds()).isCloseTo(0.004, within(1e-6));
    assertThat(AccessScene.listen(scene.source(), AccessScene.settings(CODE, ACCESS), 0.1).bursts())
        .extracting(MeasuredAccess::kind)
        .containsExactly(PREAMBLE);
  }

  @Test
  void aMessageIsScrambledByTheLongCodeFromChip4096() {
    IqBuffer code = UplinkScrambling.longCode(CODE).copy(4096, CHIPS_PER_FRAME - 4096);

    assertThat(Preambles.messageScrambling(CODE).re).startsWith(code.re);
    assertThat(Preambles.messageScrambling(CODE).im).startsWith(code.im);
  }

  private static AccessScene.Heard hear(AccessScene scene) {
    return AccessScene.listen(scene.source(), AccessScene.settings(CODE, EVERYTHING), 0.01);
  }

  /** TS 25.213 4.2.2.2, with random data and TFCI bits. */
  private static IqBuffer message(int signature, int sf, int frames) {
    float[] dataCode = Ovsf.code(sf, sf * signature / 16);
    float[] controlCode = Ovsf.code(256, 16 * signature + 15);
    double unit = Math.sqrt(0.5 / (1 + BETA_C * BETA_C));
    SplittableRandom random = new SplittableRandom(signature);
    IqBuffer chips = new IqBuffer(frames * CHIPS_PER_FRAME);
    int data = 0;
    int control = 0;
    for (int k = 0; k < chips.length(); k++) {
      data = k % sf == 0 ? random.nextInt(2) : data;
      if (k % 256 == 0) {
        int bit = k / 256 % 10;
        control = bit < 8 ? (PILOTS[k / 2560 % 15] >> (7 - bit)) & 1 : random.nextInt(2);
      }
      chips.re[k] = (float) (unit * (1 - 2 * data) * dataCode[k % sf]);
      chips.im[k] = (float) (unit * BETA_C * (1 - 2 * control) * controlCode[k % 256]);
    }
    IqBuffer scrambling = new IqBuffer(chips.length());
    Preambles.messageScrambling(CODE).repeatInto(0, scrambling);
    Kernels.scalar().multiply(chips, 0, scrambling, 0, chips, 0, chips.length());
    return chips;
  }
}
