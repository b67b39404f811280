package utra.lab.instrument.analyser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.ImportedTables;
import utra.core.Mode;
import utra.dsp.kernel.BufferPool;
import utra.dsp.kernel.Buffers;
import utra.lab.instrument.LiveMeasurement;
import utra.rx.Analyzer;
import utra.rx.result.Analysis;
import utra.rx.result.CellAnalysis;
import utra.rx.result.Figure;

/** So short a job runs on the scalar twins, which make no objects while they wait for the JIT. */
@Isolated("counts allocation")
class SnapshotMeterTest {
  private static final double RATE_HZ = 7.68e6;
  private static final double SECONDS = 0.02;

  private final SnapshotMeter meter =
      new SnapshotMeter(ImportedTables.NONE, new BufferPool(Buffers.JOB));

  @ParameterizedTest
  @EnumSource(Mode.class)
  void aSecondMeasurementReusesTheFirstOnesArraysAndChangesNeitherResult(Mode mode) {
    AnalyserInput loud = input(mode, -15);
    AnalyserInput quiet = input(mode, -25);
    assumeTrue(allocatedBytes().isPresent(), "this JVM keeps no count over ended threads");

    LiveMeasurement first = measure(loud);
    List<Object> asItWas = numbers(first.analysis());
    long before = allocatedBytes().orElseThrow();
    LiveMeasurement second = measure(quiet);
    long between = allocatedBytes().orElseThrow();
    Analysis withoutPool =
        Analyzer.builder()
            .search(quiet.search().build())
            .fullScaleDbm(AnalyserRig.FULL_SCALE_DBM)
            .lockedReference(true)
            .build()
            .analyze(quiet.run().span(0, quiet.run().written()));
    long after = allocatedBytes().orElseThrow();

    assertThat(between - before).isLessThan((after - between) / 3);
    assertThat(second.evmPercent()).isPresent();
    assertThat(numbers(second.analysis())).isEqualTo(numbers(withoutPool)).isNotEqualTo(asItWas);
    assertThat(numbers(first.analysis())).isEqualTo(asItWas);
  }

  private LiveMeasurement measure(AnalyserInput input) {
    return meter.measure(input, input.run(), Optional.empty()).orElseThrow();
  }

  private static AnalyserInput input(Mode mode, double iorDbfs) {
    byte[] bytes =
        AnalyserRig.bytes(
            AnalyserRig.signal(RATE_HZ, SECONDS, AnalyserRig.cell(mode, 5, iorDbfs, 0)));
    int samples = bytes.length / 8;
    SampleRun run =
        new SampleRun(
            AnalyserRig.origin(RATE_HZ, AnalyserRig.CARRIER_HZ), new byte[bytes.length], samples);
    run.write(bytes, samples);
    return new AnalyserInput(run, AnalyserInput.Kind.RADIO);
  }

  /** Every figure, and every point of every plot. */
  private static List<Object> numbers(Analysis analysis) {
    CellAnalysis cell = analysis.cells().get(0);
    Stream<Object> figures =
        Stream.concat(analysis.figures().stream(), cell.figures().stream()).map(Figure::value);
    Stream<Object> points =
        Stream.concat(analysis.plots().stream(), cell.plots().stream())
            .flatMap(plot -> plot.series().stream())
            .flatMap(series -> Stream.of(series.x(), series.y(), series.values()))
            .map(Arrays::hashCode);
    return Stream.concat(figures, points).toList();
  }

  /** By all threads, those of a ring that has ended too. Java's own interface has it from 21 on. */
  private static OptionalLong allocatedBytes() {
    try {
      ObjectName threads = new ObjectName(ManagementFactory.THREAD_MXBEAN_NAME);
      return OptionalLong.of(
          (Long)
              ManagementFactory.getPlatformMBeanServer()
                  .getAttribute(threads, "TotalThreadAllocatedBytes"));
    } catch (JMException e) {
      return OptionalLong.empty();
    }
  }
}
