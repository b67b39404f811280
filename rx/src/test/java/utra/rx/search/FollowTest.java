package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.search.Signals.CHIP_SECONDS;
import static utra.rx.search.Signals.RATE_HZ;
import static utra.rx.search.Signals.heard;
import static utra.rx.search.Signals.plain;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.dsp.kernel.Kernels;
import utra.rx.CellSearch;
import utra.rx.job.FollowJob;
import utra.rx.result.Drop;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** Following through changes of the signal. The timeout only turns a hang into a failure. */
@Timeout(120)
@Isolated("counts allocation")
class FollowTest {
  private static final int SAMPLES_A_FRAME = 76_800;
  private static final int SAMPLE_BYTES = 2;

  /** A looped signal is quick to make. */
  private static final int LOOP_FRAMES = 20;

  private final List<SearchResult> reports = new ArrayList<>();

  /** Its SCH is 9 dB under its Ior, and its P-CCPCH 3 dB; with that, noise makes up the Io. */
  @ParameterizedTest
  @ValueSource(doubles = {0.47, 0.995, 1.49})
  void aCellAtMinus13DbIsReportedWithinASecond(double onSeconds) {
    double noiseDbfs = -25;
    double iorDbfs = noiseDbfs - 10 * Math.log10(Math.pow(10, 0.4) - 0.5 - 0.125);
    SimulatedCell held = heard(plain(11), 0.002, -20, 0);
    byte[] before = loop(noiseDbfs, held);
    byte[] after = loop(noiseDbfs, held, heard(plain(90), 0.0071, iorDbfs, 0));
    int on = (int) (onSeconds * RATE_HZ);
    byte[] signal = repeated(after, onSeconds + 1.05);
    System.arraycopy(repeated(before, onSeconds), 0, signal, 0, on * SAMPLE_BYTES);

    follow(Mode.TDD384, signal);

    SearchResult first =
        reports.stream().filter(report -> report.cells().size() > 1).findFirst().orElseThrow();
    assertThat(first.signalSeconds()).isBetween(onSeconds, onSeconds + 1);
    assertThat(first.cells()).extracting(FoundCell::cell).containsExactly(11, 90);
    assertThat(first.cells().get(1).timingSeconds()).isCloseTo(0.0071, within(CHIP_SECONDS / 2));
  }

  /** A few chips, a midamble's shift, slots, frames, and anything; also inside a look. */
  @ParameterizedTest
  @CsvSource({
    "TDD384, 1, 0.7, 9",
    "TDD384, 1, 0.3, 6",
    "TDD384, 1, 0.7, 114",
    "TDD384, 1, 0.3, 10240",
    "TDD384, 2, 0.3, 40960",
    "TDD384, 1, 0.7, 76800",
    "TDD384, 1, 0.485, 131072",
    "FDD, 1, 0.7, 131072",
    "FDD, 1, 0.7, 230400"
  })
  void afterLostSamplesTheCellKeepsItsTimingAndItsSfn(
      Mode mode, int schCase, double gapSeconds, int lost) {
    Scenario scenario =
        mode == Mode.FDD
            ? Scenario.builder().mode(mode).cell(37).build()
            : Signals.scenario(37, Edition.YEAR_2000, schCase, true);
    double startSeconds = 0.002;
    // Only what is looked at need be made: the start, the gap, and the ends of the half seconds.
    byte[] signal = new byte[(int) RATE_HZ * SAMPLE_BYTES];
    for (double from : new double[] {0, 0.45, 0.89}) {
      int first = (int) Math.round(from * RATE_HZ);
      int end = first + (int) Math.round((from == 0.45 ? 0.06 : 0.11) * RATE_HZ);
      int gap = Math.max(first, Math.min(end, (int) (gapSeconds * RATE_HZ)));
      place(scenario, startSeconds, first, gap, signal);
      place(scenario, startSeconds - lost / RATE_HZ, gap, end, signal);
    }

    follow(mode, signal);

    assertThat(reports).hasSize(1);
    FoundCell cell = Signals.only(reports.get(0));
    assertThat(cell.cell()).isEqualTo(37);
    assertThat(cell.timingSeconds()).isCloseTo(startSeconds, within(CHIP_SECONDS / 2));
    assertThat(cell.sfn()).hasValue(100);
    assertThat(reports.get(0).drops()).hasSize(1);
    Drop drop = reports.get(0).drops().get(0);
    assertThat(drop.samples()).isEqualTo(lost);
    assertThat(drop.timeSeconds()).isCloseTo(gapSeconds, within(drop.timeDoubtSeconds()));
    assertThat(drop.timeDoubtSeconds()).isLessThan(gapSeconds == 0.485 ? 0.001 : 0.25);
  }

  @ParameterizedTest
  @CsvSource({"0.2, 0.8, 0.1", "0.7, 1, 0.5"})
  void aCellThatGoesWithinTheFirstSecondIsStillReported(
      double offSeconds, double endSeconds, double lastLookSeconds) {
    byte[] on = repeated(loop(-30, heard(plain(11), 0.002, -20, 0)), offSeconds);

    follow(Mode.TDD384, Arrays.copyOf(on, (int) (endSeconds * RATE_HZ) * SAMPLE_BYTES));

    assertThat(reports).hasSize(2);
    assertThat(Signals.only(reports.get(0)).cell()).isEqualTo(11);
    assertThat(reports.get(0).signalSeconds()).isCloseTo(lastLookSeconds, within(0.01));
    assertThat(reports.get(1).cells()).isEmpty();
    assertThat(reports.get(1).diagnosis().orElseThrow()).contains("since " + lastLookSeconds);
  }

  @Test
  void aSignalBetweenTwoDwellsIsMissedAndTheDiagnosisSaysWhy() {
    byte[] signal = new byte[(int) (0.45 * RATE_HZ) * SAMPLE_BYTES];
    place(plain(11), 0.002, (int) (0.2 * RATE_HZ), (int) (0.24 * RATE_HZ), signal);

    follow(Mode.TDD384, signal);

    assertThat(reports.get(0).diagnosis().orElseThrow()).contains("twice a second");
  }

  @Test
  void readingAllocatesNothingOnceWarm() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    byte[] loop = loop(-30, heard(plain(11), 0.002, -20, 0));
    long[] allocated = {-1, -1, -1};
    SampleSource source =
        new SampleSource() {
          private long read;

          @Override
          public SampleFormat format() {
            return SampleFormat.CS8;
          }

          @Override
          public double sampleRateHz() {
            return RATE_HZ;
          }

          @Override
          public int read(byte[] bytes, int maxSamples) {
            int seconds = (int) (read / SAMPLE_BYTES / RATE_HZ);
            if (seconds == allocated.length) {
              return -1;
            }
            allocated[seconds] = threads.getCurrentThreadAllocatedBytes();
            int at = (int) (read % loop.length);
            int count = Math.min(maxSamples * SAMPLE_BYTES, loop.length - at);
            System.arraycopy(loop, at, bytes, 0, count);
            read += count;
            return count / SAMPLE_BYTES;
          }
        };

    CellSearch.builder().mode(Mode.TDD384).build().follow(source, reports::add);

    assertThat(allocated[2]).isNotNegative().isEqualTo(allocated[1]);
  }

  /**
   * On the scalar twins, since the vector ones make objects until they are compiled. The bounds
   * hold before the JIT has optimised any object away.
   */
  @ParameterizedTest
  @CsvSource({"TDD384, 450000", "TDD128, 750000", "FDD, 1800000"})
  void dwellsLeaveLittleGarbageOnceWarm(Mode mode, long mostBytesASecond) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Scenario cell = Scenario.builder().mode(mode).build();
    byte[] signal = repeated(recording(0.1, -30, heard(cell, 0.002, -20, 0)), 3.1);
    SearchSettings settings =
        new SearchSettings(
            Set.of(mode),
            1e-6,
            Signals.CARRIER_HZ,
            true,
            false,
            false,
            0,
            IqOrder.STRAIGHT,
            OptionalInt.empty(),
            Optional.empty(),
            (stage, share) -> {});
    List<Long> allocated = new ArrayList<>();

    new FollowJob(
            Signals.source(signal, SampleFormat.CS8, RATE_HZ),
            settings,
            Kernels.scalar(),
            report -> {
              allocated.add(threads.getCurrentThreadAllocatedBytes());
              reports.add(report);
            })
        .run();

    assertThat(reports).hasSize(4).allMatch(report -> report.cells().size() == 1);
    assertThat(allocated.get(2) - allocated.get(1)).isBetween(0L, mostBytesASecond);
  }

  private void follow(Mode mode, byte[] signal) {
    SampleSource source = Signals.source(signal, SampleFormat.CS8, RATE_HZ);
    CellSearch.builder().mode(mode).build().follow(source, reports::add);
  }

  /** Fills samples {@code from} up to {@code to} of a signal. */
  private static void place(Scenario cell, double startSeconds, int from, int to, byte[] signal) {
    if (from < to) {
      SimulatedCell heard = heard(cell, startSeconds - from / RATE_HZ, -15, 0);
      byte[] part = recording((to - from) / RATE_HZ, -35, heard);
      System.arraycopy(part, 0, signal, from * SAMPLE_BYTES, part.length);
    }
  }

  private static byte[] loop(double noiseDbfs, SimulatedCell... cells) {
    return recording(LOOP_FRAMES / 100.0, noiseDbfs, cells);
  }

  private static byte[] repeated(byte[] loop, double seconds) {
    byte[] all = new byte[(int) (seconds * RATE_HZ) * SAMPLE_BYTES];
    for (int at = 0; at < all.length; at += loop.length) {
      System.arraycopy(loop, 0, all, at, Math.min(loop.length, all.length - at));
    }
    return all;
  }

  private static byte[] recording(double seconds, double noiseDbfs, SimulatedCell... cells) {
    Simulation.Builder builder = Simulation.builder(RATE_HZ, seconds).format(SampleFormat.CS8);
    Stream.of(cells).forEach(builder::add);
    return Signals.bytes(builder.noiseDbfs(noiseDbfs).build().open());
  }
}
