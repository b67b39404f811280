package utra.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.Scenario;
import utra.core.fdd.DownlinkScrambling;
import utra.core.modes.AirInterfaces;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;

/** Four carriers of Test Model 1 with a crest factor of 7 dB, against a base station's limits. */
class FourCarriersTest {
  private static final int FRAME_CHIPS = 38_400;
  private static final int SLOT_CHIPS = 2560;
  private static final int SF = 256;
  private static final double OUTERMOST_HZ = 7.5e6;
  private static Scenario four;
  private static IdealReceiver receiver;

  @BeforeAll
  static void send() {
    four = Scenario.builder().mode(Mode.FDD).preset("tm1").carriers(4).build();
    Transmitter transmitter = Transmitter.builder(four).frames(1).crestDb(7).build();
    MemorySink sink = new MemorySink(SampleFormat.CF32, transmitter.defaultSampleRateHz());
    assertThat(transmitter.run(sink).warnings()).isEmpty();
    receiver = new IdealReceiver(sink);
  }

  @Test
  void theyShareTheLevelAndHaveThatCrestFactor() {
    assertThat(Decibels.ofPower(receiver.meanPower())).isCloseTo(-12, within(0.05));
    assertThat(Decibels.ofPower(receiver.peakPower(4))).isCloseTo(-5, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void everySlotKeepsItsEvmAndPeakCodeDomainError(int carrier) {
    double[] received = receiver.chips(12 + Decibels.ofPower(4), 5e6 * carrier - OUTERMOST_HZ);
    IqBuffer ideal = new IqBuffer(FRAME_CHIPS);
    AirInterfaces.plan(four).cells().get(carrier).chips(0).frame(0, ideal);
    IqBuffer code = new IqBuffer(FRAME_CHIPS);
    DownlinkScrambling.primary(carrier, 0, FRAME_CHIPS, code, 0);
    IqBuffer error = new IqBuffer(FRAME_CHIPS);
    for (int chip = 0; chip < FRAME_CHIPS; chip++) {
      int at = 2 * ((chip + carrier * SLOT_CHIPS / 5) % FRAME_CHIPS);
      // The ideal chips are at the carrier's quarter of the power.
      double re = received[at] - 2 * ideal.re[chip];
      double im = received[at + 1] - 2 * ideal.im[chip];
      double magnitude = Math.sqrt(code.power(chip));
      error.re[chip] = (float) ((re * code.re[chip] + im * code.im[chip]) / magnitude);
      error.im[chip] = (float) ((im * code.re[chip] - re * code.im[chip]) / magnitude);
    }
    for (int start = 0; start < FRAME_CHIPS; start += SLOT_CHIPS) {
      DoubleSummaryStatistics codes = codePowers(error, start);
      assertThat(100 * Math.sqrt(codes.getSum())).isLessThan(17.5);
      assertThat(Decibels.ofPower(codes.getMax())).isLessThan(-33);
    }
  }

  @Test
  void theyKeepTheAclr() {
    assertThat(receiver.aclrDb(OUTERMOST_HZ, 5e6)).isGreaterThan(45);
    assertThat(receiver.aclrDb(OUTERMOST_HZ, 10e6)).isGreaterThan(50);
  }

  /** TS 37.105 6.6.4.3.2. Against the carrier, each power class is strictest at its top. */
  @ParameterizedTest
  @ValueSource(doubles = {30.99, 38.99, 42.99, 49})
  void theyKeepTheMask(double carrierDbm) {
    double nearDbm = Math.max(-22, Math.min(-14, carrierDbm - 53));
    for (int side : new int[] {-1, 1}) {
      for (double mhz = 2.515; mhz < 12.5; mhz += mhz < 4 ? 0.03 : 0.25) {
        double limitDbm =
            mhz < 4
                ? nearDbm - 15 * Math.max(0, Math.min(mhz, 3.515) - 2.715)
                : mhz < 8 ? nearDbm + 1 : Math.max(-25, Math.min(-13, carrierDbm - 56));
        double centreHz = side * (OUTERMOST_HZ + mhz * 1e6);
        double dbc = receiver.bandDbc(side * OUTERMOST_HZ, centreHz, mhz < 4 ? 30e3 : 1e6);
        assertThat(carrierDbm + dbc).as("at %s Hz", centreHz).isLessThan(limitDbm);
      }
    }
  }

  /** The power of a slot of descrambled chips on each code. */
  private static DoubleSummaryStatistics codePowers(IqBuffer chips, int start) {
    DoubleSummaryStatistics powers = new DoubleSummaryStatistics();
    for (int row = 0; row < SF; row++) {
      double power = 0;
      for (int symbol = start; symbol < start + SLOT_CHIPS; symbol += SF) {
        double re = 0;
        double im = 0;
        for (int chip = 0; chip < SF; chip++) {
          int sign = 1 - 2 * (Integer.bitCount(row & chip) & 1);
          re += sign * chips.re[symbol + chip];
          im += sign * chips.im[symbol + chip];
        }
        power += (re * re + im * im) / SF / SLOT_CHIPS;
      }
      powers.accept(power);
    }
    return powers;
  }
}
