package utra.lab.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import utra.io.calibration.LevelCurve;
import utra.sdr.RadioSink.GainRange;

class LevelTest {
  private static final GainRange HACKRF = new GainRange(0, 47, 1);

  /** It compresses at the top, and was not measured at either end of the radio's range. */
  private static final LevelScale MEASURED =
      new LevelScale(
          new LevelCurve(
              List.of(
                  new LevelCurve.Point(1.5, -45),
                  new LevelCurve.Point(31.5, -15),
                  new LevelCurve.Point(41.5, -10))),
          true,
          30,
          12);

  @Property(seed = "1", tries = 200)
  void aLevelIsMetWithTheLeastGainThatLeavesTheHeadroom(
      @ForAll @DoubleRange(min = -110.5, max = -52.25) double dbm) {
    Level level = MEASURED.plan(dbm, HACKRF);
    double gainDb = level.gainDb();
    double portDbm = gainDb <= 31.5 ? gainDb - 46.5 : -15 + (gainDb - 31.5) / 2;
    assertThat(portDbm - level.backoffDb() - 30).isCloseTo(dbm, within(1e-6));
    assertThat(level.dbm().orElseThrow()).isCloseTo(dbm, within(1e-6));
    assertThat(gainDb).isEqualTo(Math.rint(gainDb)).isBetween(2.0, 41.0);
    assertThat(level.backoffDb()).isBetween(12.0, gainDb == 2 ? 36.0 : 13.0);
  }

  @Test
  void aLevelOutOfReachIsRefusedWithTheRange() {
    assertThatThrownBy(() -> MEASURED.plan(-52.2, HACKRF))
        .hasMessageContaining("use -110.5 to -52.3 dBm, or take out attenuation");
    assertThatThrownBy(() -> MEASURED.plan(-110.6, HACKRF))
        .hasMessageContaining("add an attenuator");
    assertThatThrownBy(() -> MEASURED.plan(-60, new GainRange(50, 60, 0)))
        .hasMessageContaining("calibrate it from 50 to 60 dB");
  }

  @Test
  void aGainThatWasNotMeasuredHasNoLevel() {
    assertThat(MEASURED.at(42, 12)).isEqualTo(new Level(42, 12, OptionalDouble.empty(), false));
    assertThat(MEASURED.at(1, 12).dbm()).isEmpty();
  }

  /** Samples are milliseconds here. The radio may be 8 behind its position, or 15 ahead. */
  @Property(seed = "1", tries = 100)
  void noSampleMeetsMoreGainThanItWasMadeFor(
      @ForAll @Size(12) List<@IntRange(max = 47) Integer> gainsDb) {
    GainSchedule schedule = new GainSchedule(MEASURED.at(gainsDb.get(0), 12), 1000);
    for (int frame = 1; frame < gainsDb.size(); frame++) {
      schedule.add(10L * frame, MEASURED.at(gainsDb.get(frame), 12));
    }
    for (int position = 0; position < 118; position++) {
      double gainDb = schedule.gainDbAt(position);
      for (int sample = Math.max(0, position - 8); sample <= position + 15; sample++) {
        assertThat(gainDb).isLessThanOrEqualTo(gainsDb.get(Math.min(11, sample / 10)));
      }
    }
    assertThat(schedule.gainDbAt(118)).isEqualTo((double) gainsDb.get(11));
    assertThat(schedule.hasChangeAhead()).isFalse();
  }
}
