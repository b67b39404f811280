package utra.sdr.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.sdr.stream.ModelStream.RATE_HZ;

import java.util.OptionalLong;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.sdr.VirtualClock;

/** What tells a wrong rate from a busy host, and a loss from a delay. */
@PropertyDefaults(tries = 200, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class PaceTest {
  record Build(boolean sends, int transferMs, int burstMs, int bufferMs, int ppm, long seed) {
    ModelStream stream() {
      ModelStream stream = new ModelStream(sends, transferMs, burstMs, bufferMs, seed);
      stream.radioPace = 1 + ppm / 1e6;
      return stream;
    }
  }

  @Provide
  Arbitrary<Build> radios() {
    return Combinators.combine(
            Arbitraries.of(true, false),
            Arbitraries.of(1, 2, 8, 17, 34),
            Arbitraries.of(0, 0, 10, 50, 125),
            Arbitraries.of(10, 70, 273, 1000),
            Arbitraries.integers().between(-200, 200),
            Arbitraries.longs())
        .as(Build::new);
  }

  @Property(seed = "1")
  void aSlowLinkIsNamedWithinThreeSeconds(
      @ForAll("radios") Build radio, @ForAll @IntRange(min = 20, max = 98) int percent) {
    ModelStream stream = radio.stream();
    stream.linkPace = percent / 100.0;
    // A link that must also wait for bursts carries a little less than it could.
    assertThat(stream.runUntil(2500).verdict.orElseThrow().hz() / RATE_HZ)
        .isCloseTo(percent / 100.0, within(radio.burstMs() > 0 ? 0.04 : 0.005));
  }

  @Property(seed = "2")
  void soIsARadioThatRunsAtAnotherRate(
      @ForAll boolean sends,
      @ForAll @IntRange(min = 1, max = 17) int transferMs,
      @ForAll @IntRange(min = 2, max = 60) int percentOff,
      @ForAll boolean fast) {
    ModelStream stream = new ModelStream(sends, transferMs, 0, 100, percentOff);
    stream.radioPace = 1 + (fast ? percentOff : -percentOff) / 100.0;
    assertThat(stream.runUntil(2500).verdict.orElseThrow().hz() / RATE_HZ)
        .isCloseTo(stream.radioPace, within(0.01));
  }

  @Property(seed = "3")
  void aBusyHostIsNoSlowLink(
      @ForAll("radios") Build radio,
      @ForAll @IntRange(min = 20, max = 600) int stallMs,
      @ForAll @IntRange(min = 5, max = 1000) int runMs,
      @ForAll @IntRange(max = 500) int startMs) {
    ModelStream stream = radio.stream();
    stream.stallMs = stallMs;
    stream.runMs = runMs;
    stream.startMs = startMs;
    stream.jitterMs = 1;
    assertThat(stream.runUntil(6000).verdict).isEmpty();
  }

  @Property(seed = "4")
  void aSoundRadioHasNoGaps(
      @ForAll("radios") Build radio, @ForAll @IntRange(max = 500) int startMs) {
    ModelStream stream = radio.stream();
    stream.startMs = startMs;
    stream.runUntil(2000).transfer(0.9 * radio.bufferMs());
    assertThat(stream.runUntil(6000).verdict).isEmpty();
    assertThat(stream.foundMs).isZero();
  }

  @Property(seed = "5")
  void aSilentLossIsSizedByTheClock(
      @ForAll("radios") Build radio, @ForAll @IntRange(min = 250, max = 2000) int beyondMs) {
    ModelStream stream = radio.stream();
    stream.runUntil(1500).transfer(radio.bufferMs() + radio.burstMs() + beyondMs);
    assertThat(stream.runUntil(stream.nowMs() + 2500).verdict).isEmpty();
    double doubtMs = 2 + (radio.burstMs() > 0 ? radio.transferMs() : 0);
    assertThat(stream.foundMs).isPositive().isCloseTo(stream.lostMs, within(doubtMs));
  }

  @Test
  void aLinkThatSlowsLaterIsNamedThroughTheHostsStalls() {
    ModelStream stream = new ModelStream(false, 2, 0, 70, 1).runUntil(10_000);
    stream.linkPace = 0.9;
    stream.stallMs = 100;
    stream.runMs = 700;
    assertThat(stream.runUntil(13_000).verdict.orElseThrow().hz()).isCloseTo(9e5, within(1e4));
    assertThat(stream.foundMs).isPositive();
  }

  @Test
  void aThreadThatCannotKeepUpLosesSamplesButDoesNotBlameTheLink() {
    ModelStream stream = new ModelStream(false, 2, 0, 70, 1);
    while (stream.nowMs() < 5000 && stream.verdict.isEmpty()) {
      stream.transfer(0);
      stream.workFor(2.5);
    }
    assertThat(stream.verdict).isEmpty();
    assertThat(stream.foundMs).isCloseTo(stream.lostMs, within(0.2 * stream.lostMs));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLinkWithLittleToSpareCatchesUpInPeace(boolean sends) {
    ModelStream stream = new ModelStream(sends, 25, 0, 50, 1);
    stream.linkPace = 1.03;
    stream.runUntil(5000).transfer(40);
    assertThat(stream.runUntil(9000).verdict).isEmpty();
    assertThat(stream.foundMs).isZero();
  }

  @ParameterizedTest
  @CsvSource({"1, 0.9, true", "17, 0.33, true", "17, 0.9, true", "1, 50, false", "17, 50, false"})
  void aTenthOfASecondRaisesADoubt(int transferMs, double linkPace, boolean slow) {
    ModelStream stream = new ModelStream(false, transferMs, 0, 70, 1);
    stream.linkPace = linkPace;
    stream.runUntil(100 / Math.min(1, linkPace));
    assertThat(stream.meter.isInDoubt()).isEqualTo(slow);
    assertThat(stream.meter.suspicion().isPresent()).isEqualTo(slow);
  }

  @ParameterizedTest
  @CsvSource({"1.0002, SOUND", "0, STANDING", "0.96, WRONG", "3.84, WRONG"})
  void aDeviceClockMustKeepTheHostsPace(double pace, DeviceClock.Pace expected) {
    VirtualClock host = new VirtualClock();
    assertThat(DeviceClock.test(() -> (long) (pace * host.nanos()), host)).isEqualTo(expected);
  }

  @Test
  void stampsOnAWrongScaleMakeNoGaps() {
    Stamps stamps = new Stamps(RATE_HZ);
    for (long nanos = 0; nanos < 20_000_000; nanos += 1_000_000) {
      Lag transfer = new Lag(nanos, 0, 1000, false, nanos, 0);
      assertThat(stamps.read(transfer, OptionalLong.of(2 * nanos), false).lostSamples()).isZero();
    }
    assertThat(stamps.timing()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {-200, 200})
  void theBacklogDoesNotDriftWithTheCrystal(int ppm) {
    Backlog backlog = new Backlog(1e6);
    backlog.startAt(0);
    long nanos = 0;
    for (int chunk = 0; chunk < 360_000; chunk++) {
      long roomNanos = (long) (Math.max(0, chunk - 9) * 1e7 / (1 + ppm / 1e6));
      assertThat(backlog.wrote(10_000, nanos, roomNanos)).isFalse();
      nanos = roomNanos;
    }
    assertThat(backlog.samplesAt(nanos)).isBetween(99_000L, 101_000L);
    assertThat(backlog.wrote(10_000, nanos, nanos + 300_000_000)).isTrue();
  }
}
