package utra.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.SampleFormat;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.modes.AirInterfaces;
import utra.dsp.kernel.IqBuffer;

/** Measures two looped frames of a full load, across the wrap of the SFN. */
class WaveformQualityTest {
  private static final Scenario FULL_LOAD = Scenario.builder().cell(37).preset("full-load").build();
  private static final int FIRST_SFN = 4095;

  @ParameterizedTest
  @CsvSource({
    "CF32, 5e6, 0.5, 65",
    "CF32, 5000050, 0.5, 65",
    "CF32, 7.68e6, 0.5, 65",
    "CF32, 10e6, 0.5, 65",
    "CF32, 15.36e6, 0.5, 65",
    "CF32, 16777700, 0.5, 65",
    "CF32, 20e6, 0.5, 65",
    "CF32, 30.72e6, 0.5, 65",
    "CF32, 61.44e6, 0.5, 65",
    "CS16, 15.36e6, 0.5, 65",
    "CS8, 15.36e6, 1, 43",
    "CU8, 15.36e6, 1, 43"
  })
  void evmAndAclr(SampleFormat format, double rateHz, double maxEvmPercent, double minAclrDb) {
    IdealReceiver receiver = new IdealReceiver(MemorySink.record(twoFrames(), format, rateHz));
    double evmPercent = evmPercent(receiver.chips(12));
    System.out.printf(Locale.ROOT, "%s at %.0f Hz: EVM %.2f %%", format.id(), rateHz, evmPercent);
    assertThat(evmPercent).isLessThanOrEqualTo(maxEvmPercent);
    // A channel can be measured only where the rate holds all of it.
    for (int offsetMhz = 5; offsetMhz <= 10 && offsetMhz + 2.35 < rateHz / 2e6; offsetMhz += 5) {
      double aclrDb = receiver.aclrDb(offsetMhz * 1e6);
      System.out.printf(Locale.ROOT, ", ACLR at %d MHz %.1f dB", offsetMhz, aclrDb);
      assertThat(aclrDb).isGreaterThanOrEqualTo(minAclrDb);
    }
    System.out.println();
  }

  @ParameterizedTest
  @EnumSource(SampleFormat.class)
  void aFullSlotLiesTheBackoffUnderFullScale(SampleFormat format) {
    double[] values = MemorySink.record(twoFrames().backoffDb(17.5), format, 7.68e6).values();
    double[] data1 = Arrays.copyOfRange(values, 4 * (2560 + 16), 4 * (2560 + 960));
    double power = 2 * Arrays.stream(data1).map(v -> v * v).average().orElseThrow();
    assertThat(10 * Math.log10(power)).isCloseTo(-17.5, within(0.05));
  }

  /** Slot 0 starts at the join, so a filter that did not wrap would cut its first pulses. */
  @Test
  void theJoinOfALoopIsAsCleanAsTheRest() {
    double[] chips =
        new IdealReceiver(MemorySink.record(twoFrames(), SampleFormat.CF32, 10e6)).chips(12);
    double[] ideal = idealChips();
    for (int i = -60; i < 60; i++) {
      int at = Math.floorMod(i, chips.length);
      assertThat(chips[at]).isCloseTo(ideal[at], within(0.01));
    }
  }

  private static Transmitter.Builder twoFrames() {
    return Transmitter.builder(FULL_LOAD).firstSfn(FIRST_SFN).frames(2);
  }

  private static double evmPercent(double[] chips) {
    double[] ideal = idealChips();
    assertThat(chips).hasSameSizeAs(ideal);
    double error = 0;
    double power = 0;
    for (int i = 0; i < ideal.length; i++) {
      error += (chips[i] - ideal[i]) * (chips[i] - ideal[i]);
      power += ideal[i] * ideal[i];
    }
    return 100 * Math.sqrt(error / power);
  }

  private static double[] idealChips() {
    ChipSource source = AirInterfaces.plan(FULL_LOAD).chips();
    IqBuffer[] frames = {new IqBuffer(38400), new IqBuffer(38400)};
    source.frame(FIRST_SFN, frames[0]);
    source.frame(FIRST_SFN + 1, frames[1]);
    double[] ideal = new double[4 * 38400];
    Arrays.setAll(
        ideal, i -> (i % 2 == 0 ? frames[i / 76800].re : frames[i / 76800].im)[i / 2 % 38400]);
    return ideal;
  }
}
