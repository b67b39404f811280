package utra.rx.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import utra.core.Mode;
import utra.dsp.Decibels;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.Analysis;
import utra.rx.result.Figure;
import utra.rx.result.OverallVerdict;

/**
 * A fault 1 dB beyond its limit fails, and one 1 dB within does not. {@link RecordingIntervalsTest}
 * has the bursts of leakage.
 */
class VerdictSweepTest {
  private static final double SHORT_SECONDS = 0.02;

  /** It reaches into a second window, whose start is among the bad slots' places. */
  private static final double LONG_SECONDS = 0.125;

  /** An EVM of 50 % or more. Under it an echo may not show, so either EVM may be what fails. */
  private static final double UNDECIDED_OVER_DB = 12;

  /** Each has the figure that it takes to its limit first. */
  enum Fault {
    NOISE("evm_percent"),
    COMPRESSION("aclr_"),
    NOISE_AND_ECHO("evm_equalised_percent"),
    OFFSET("frequency_error_hz"),
    BAD_SLOTS("evm_worst_slot_percent");

    private final String figure;

    Fault(String figure) {
      this.figure = figure;
    }
  }

  static Stream<Arguments> modesAndFaults() {
    return Stream.of(Mode.values())
        .flatMap(mode -> Stream.of(Fault.values()).map(fault -> Arguments.of(mode, fault)));
  }

  @ParameterizedTest
  @MethodSource("modesAndFaults")
  void oneDecibelToEitherSide(Mode mode, Fault fault) {
    long seed = mode.ordinal() + fault.ordinal();
    check(mode, fault, -1, seed);
    check(mode, fault, 1, seed + 1);
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("modesAndFaults")
  void atEverySize(Mode mode, Fault fault) {
    long seed = 100;
    for (double overDb : new double[] {-20, -6, -1, 1, 3, 8, 14}) {
      check(mode, fault, overDb, seed++);
      check(mode, fault, overDb, seed++);
    }
  }

  /** An odd seed's analysis has the description. */
  private static void check(Mode mode, Fault fault, double overDb, long seed) {
    SplittableRandom random = new SplittableRandom(seed * 31 + fault.ordinal());
    double badFromSeconds = random.nextDouble(0.098, LONG_SECONDS - 0.004);
    FaultyTransmitter transmitter = transmitter(mode, fault, overDb, badFromSeconds, random);

    Analyzer.Builder analyzer = Analyzer.builder().limits(true).lockedReference(true);
    analyzer.search(CellSearch.builder().mode(mode).maxPpm(1).build());
    boolean isDescribed = seed % 2 == 1;
    if (isDescribed) {
      analyzer.expect(transmitter.scenario);
    }
    Analysis analysis = analyzer.build().analyze(transmitter.open());

    String name =
        overDb + " dB over, seed " + seed + ": " + analysis.failures() + analysis.unjudged();
    if (overDb < 0) {
      assertThat(analysis.limitsVerdict())
          .as(name)
          .isEqualTo(
              fault == Fault.NOISE_AND_ECHO ? OverallVerdict.INCOMPLETE : OverallVerdict.PASS);
      return;
    }
    assertThat(analysis.verdict()).as(name).isEqualTo(OverallVerdict.FAIL);
    boolean hidesEcho = fault == Fault.NOISE_AND_ECHO && overDb > UNDECIDED_OVER_DB;
    String figure = hidesEcho ? "evm_" : fault.figure;
    Optional<Figure> failed =
        analysis.failures().stream().filter(one -> one.id().startsWith(figure)).findFirst();
    assertThat(failed).as(name).isPresent();
    if (fault == Fault.BAD_SLOTS) {
      assertThat(failed.orElseThrow().worstSeconds().orElseThrow())
          .as(name)
          .isCloseTo(badFromSeconds + 0.0007, within(0.0014));
    }
  }

  private static FaultyTransmitter transmitter(
      Mode mode, Fault fault, double overDb, double badFromSeconds, SplittableRandom random) {
    double size = Decibels.toAmplitude(overDb);
    double evmPercent = size * (mode == Mode.FDD ? 17.5 : 12.5);
    double offsetHz =
        size * 0.05e-6 * FaultyTransmitter.CENTRE_HZ * (random.nextBoolean() ? 1 : -1);
    double seconds = fault == Fault.BAD_SLOTS ? LONG_SECONDS : SHORT_SECONDS;
    FaultyTransmitter transmitter =
        new FaultyTransmitter(mode, seconds, fault == Fault.OFFSET ? offsetHz : 0, random);
    if (fault == Fault.NOISE || fault == Fault.NOISE_AND_ECHO) {
      transmitter.addNoise(evmPercent, 0, seconds);
    }
    if (fault == Fault.NOISE_AND_ECHO) {
      transmitter.addEcho(random.nextDouble(-26, -10));
    } else if (fault == Fault.COMPRESSION) {
      transmitter.compressTo((mode == Mode.TDD128 ? 40 : 45) - overDb);
    } else if (fault == Fault.BAD_SLOTS) {
      transmitter.addNoise(evmPercent, badFromSeconds, 0.002);
    }

    return transmitter;
  }
}
