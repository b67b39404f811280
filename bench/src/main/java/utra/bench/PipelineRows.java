package utra.bench;

import java.util.Map;
import java.util.concurrent.Callable;
import utra.bench.Row.Verdict;
import utra.core.Scenario;

/** The rows that set a whole transmitter or receiver, in a warm JVM, against real time. */
final class PipelineRows {
  private final Jmh jmh;
  private final Release release;
  private final int warmUpFrames;

  PipelineRows(boolean quick, Release release) {
    this.release = release;
    jmh = quick ? Jmh.QUICK : Jmh.PIPELINE;
    warmUpFrames = quick ? 2000 : 20_000;
  }

  void addTransmittersTo(Map<String, Callable<Row>> rows) {
    int seconds = TransmitBenchmark.SECONDS;
    rows.put("tx", withRelease("tx, full-load", TransmitBenchmark.class, seconds, 20));
    rows.put(
        "coded", alone("tx, full load, turbo coded", CodedTransmitBenchmark.class, seconds, 10));
    rows.put("tm1", alone("tx, fdd tm1", FddTransmitBenchmark.class, seconds, 5));
    rows.put("hset8", alone("tx, fdd hset8", HsdpaTransmitBenchmark.class, seconds, 4));
    rows.put("tx128", alone("tx, tdd128 full-load", Tdd128TransmitBenchmark.class, seconds, 30));
    rows.put("allocation", allocation("full-load", TransmitBenchmark.FULL_LOAD));
    rows.put("tm1-allocation", allocation("fdd tm1", FddTransmitBenchmark.TEST_MODEL_1));
    rows.put("tx128-allocation", allocation("tdd128 full-load", Tdd128TransmitBenchmark.FULL_LOAD));
    rows.put(
        "impair",
        alone("impair, Case 3 and noise", ImpairBenchmark.class, ImpairBenchmark.SECONDS, 3));
  }

  void addReceiversTo(Map<String, Callable<Row>> rows) {
    rows.put(
        "detector",
        alone(
            "Joint detection, full load",
            DetectorBenchmark.class,
            DetectorBenchmark.SECONDS,
            Row.NO_TARGET));
    rows.put(
        "receive",
        withRelease("A full, coded frame", ReceiveBenchmark.class, ReceiveBenchmark.SECONDS, 5));
    rows.put(
        "tdd128-receive",
        alone(
            "A full tdd128 frame",
            Tdd128ReceiveBenchmark.class,
            Tdd128ReceiveBenchmark.SECONDS,
            3));
    rows.put(
        "hset3-receive",
        alone("hset3-16qam, decoded", Hset3ReceiveBenchmark.class, HsdpaLoad.SECONDS, 1));
    rows.put(
        "hset8-receive",
        alone("hset8, decoded", Hset8ReceiveBenchmark.class, HsdpaLoad.SECONDS, 1));
    rows.put(
        "preambles",
        alone(
            "Listening for fdd preambles", PreambleBenchmark.class, PreambleBenchmark.SECONDS, 2));
    rows.put(
        "tdd-access",
        alone("Listening for a tdd384 PRACH", TddAccessBenchmark.class, TddUplinkLoad.SECONDS, 3));
    rows.put(
        "tdd-slots",
        alone("The slots of a tdd384 uplink", TddSlotsBenchmark.class, TddUplinkLoad.SECONDS, 1));
    rows.put(
        "uplink-slots",
        alone(
            "The slots of an fdd uplink",
            UplinkSlotBenchmark.class,
            UplinkSlotBenchmark.SECONDS,
            1));
    rows.put(
        "follow",
        alone("search --follow, 3 cells", FollowBenchmark.class, FollowBenchmark.SECONDS, 10));
  }

  /** One call of the benchmark handles so many seconds of signal. */
  private Callable<Row> alone(String name, Class<?> benchmark, double seconds, double target) {
    return () -> Row.againstRealTime(name, seconds * jmh.callsPerSecond(benchmark), target);
  }

  private Callable<Row> withRelease(
      String name, Class<?> benchmark, double seconds, double target) {
    return () -> {
      double ours = seconds * jmh.callsPerSecond(benchmark);
      double theirs = seconds * release.callsPerSecond(jmh, benchmark);
      return Row.againstRealTime(name, ours, target).besideRelease(ours, theirs);
    };
  }

  private Callable<Row> allocation(String cell, Scenario scenario) {
    return () -> {
      TransmitAllocation seen = TransmitAllocation.measure(scenario, warmUpFrames, 1000);
      String ours = Row.format("%d bytes in %d frames", seen.bytes(), seen.frames());
      return new Row(
          "tx, " + cell + ", allocation", ours, "", "", "0 bytes", Verdict.of(seen.bytes() == 0));
    };
  }
}
