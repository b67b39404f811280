package utra.bench;

import static utra.bench.Row.NO_TARGET;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;

/** The rows that set a kernel against its peers, and against the limits of the core. */
final class KernelRows {
  /** 97 taps make four samples, each of I and Q. */
  private static final double SHAPING_MULTIPLY_ADDS = 2 * 97 / 4.0;

  /** Two transforms of 1024 points, at the customary 5 N log N operations, and their product. */
  private static final double ESTIMATE_MULTIPLY_ADDS =
      (2 * 5 * 1024 * 10 + 6 * 1024) / 2.0 / ChannelEstimateBenchmark.TAPS;

  /** A vector has twice as many 16-bit lanes, so an operation on one counts as a half. */
  private static final double SHORT_OPERATION = 0.5;

  /** For each of 256 states: two additions, a comparison and a choice. */
  private static final double VITERBI_MULTIPLY_ADDS = 256 * 4 * SHORT_OPERATION;

  /** In 8 half iterations, for each of 8 states: 3 operations forward, 3 back and 4 for the bit. */
  private static final double TURBO_MULTIPLY_ADDS = 8 * 8 * 10 * SHORT_OPERATION;

  /** Our side of a row. */
  private record Ours(double outputsPerSecond, String pattern, String share) {}

  private final Jmh jmh;
  private final Peers peers;
  private final Release release;
  private final Map<Class<?>, Double> callsPerSecond = new HashMap<>();
  private List<Peers.Timing> directShapers = List.of();
  private Peers.@Nullable Limits limits;

  KernelRows(Jmh jmh, Peers peers, Release release) {
    this.release = release;
    this.jmh = jmh;
    this.peers = peers;
  }

  void addTo(Map<String, Callable<Row>> rows) {
    rows.put(
        "shaping", () -> row("RRC shaping, direct form", shaping(), directShaper(""), NO_TARGET));
    rows.put(
        "shaping-25",
        () -> row("RRC shaping, peers unpadded", shaping(), directShaper(" 25 taps"), NO_TARGET));
    rows.put(
        "shaping-fft",
        () ->
            row(
                "RRC shaping, by FFT",
                shaping(),
                best(new ShapingBenchmark().zeroStuffedJob()),
                2));
    rows.put("psc", this::pscFilter);
    rows.put("resample", this::resampler);
    rows.put("estimate", this::channelEstimate);
    rows.put("viterbi", this::viterbi);
    rows.put("turbo", this::turbo);
    rows.put(
        "turbo-5114",
        () -> turboAgainstRelease(5114, TurboBenchmark.class, new TurboBenchmark().job(), 2.5));
    rows.put(
        "turbo-1000",
        () ->
            turboAgainstRelease(
                1000, ShortTurboBenchmark.class, new ShortTurboBenchmark().job(), 2));
  }

  private Ours shaping() throws Exception {
    int outputs = ShapingBenchmark.CHIPS * ShapingBenchmark.SAMPLES_PER_CHIP;
    return filter(outputs * calls(ShapingBenchmark.class), SHAPING_MULTIPLY_ADDS);
  }

  private Peers.Timing directShaper(String partOfName) throws Exception {
    if (directShapers.isEmpty()) {
      directShapers = peers.run(new ShapingBenchmark().job());
    }
    return directShapers.stream()
        .filter(peer -> peer.name().contains(partOfName))
        .findFirst()
        .orElseThrow();
  }

  /** It has no multiplication, and at best moves its samples as fast as a copy does. */
  private Row pscFilter() throws Exception {
    double rate = PscFilterBenchmark.OUTPUTS * calls(PscFilterBenchmark.class);
    double copies = limits().copiedBytesPerSecond() / (2 * Float.BYTES);
    String share = Row.format("%.0f %% of a copy's %.0f", 100 * rate / copies, copies / 1e6);
    return row(
        "PSC filter", new Ours(rate, "%.0f MS/s", share), best(new PscFilterBenchmark().job()), 3);
  }

  private Row resampler() throws Exception {
    double rate = ResamplerBenchmark.OUTPUTS * calls(ResamplerBenchmark.class);
    Ours ours = filter(rate, 2 * ResamplerBenchmark.TAPS_PER_PHASE);
    return row("Resampling, 10 to 7.68 MS/s", ours, best(new ResamplerBenchmark().job()), 4);
  }

  private Row channelEstimate() throws Exception {
    double rate = ChannelEstimateBenchmark.TAPS * calls(ChannelEstimateBenchmark.class);
    Ours ours = filter(rate, ESTIMATE_MULTIPLY_ADDS);
    return row(
        "Channel estimate, 456 taps", ours, best(new ChannelEstimateBenchmark().job()), NO_TARGET);
  }

  private Row viterbi() throws Exception {
    PeerJob job = new ViterbiBenchmark().job();
    Ours ours = decoder(job.count() * calls(ViterbiBenchmark.class), VITERBI_MULTIPLY_ADDS);
    return row("Viterbi, K = 9", ours, best(job), 4);
  }

  private Row turbo() throws Exception {
    PeerJob job = new TurboBenchmark().job();
    Ours ours = decoder(job.count() * calls(TurboBenchmark.class), TURBO_MULTIPLY_ADDS);
    return row("Turbo, 4 iterations", ours, best(job), 5);
  }

  private Row turboAgainstRelease(int blockBits, Class<?> benchmark, PeerJob job, double target)
      throws Exception {
    Ours ours = decoder(job.count() * calls(benchmark), TURBO_MULTIPLY_ADDS);
    double theirs = job.count() * release.callsPerSecond(jmh, benchmark);
    return row("Turbo, " + blockBits + " bits", ours, Release.NAME, theirs, target);
  }

  private Ours filter(double samplesPerSecond, double multiplyAddsEach) throws Exception {
    return new Ours(samplesPerSecond, "%.0f MS/s", share(samplesPerSecond, multiplyAddsEach));
  }

  private Ours decoder(double bitsPerSecond, double multiplyAddsEach) throws Exception {
    return new Ours(bitsPerSecond, "%.1f Mbit/s", share(bitsPerSecond, multiplyAddsEach));
  }

  private String share(double rate, double multiplyAddsEach) throws Exception {
    double most = limits().multiplyAddsPerSecond() / multiplyAddsEach;
    return Row.format("%.0f %% of the multipliers' %.0f", 100 * rate / most, most / 1e6);
  }

  private Peers.Limits limits() throws IOException, InterruptedException {
    if (limits == null) {
      limits = peers.limits();
    }
    return limits;
  }

  private double calls(Class<?> benchmark) throws RunnerException {
    Double known = callsPerSecond.get(benchmark);
    double calls = known != null ? known : jmh.callsPerSecond(benchmark);
    callsPerSecond.put(benchmark, calls);
    return calls;
  }

  private Peers.Timing best(PeerJob job) throws IOException, InterruptedException {
    return peers.run(job).get(0);
  }

  private static Row row(String work, Ours ours, Peers.Timing peer, double target) {
    return row(work, ours, peer.name(), peer.outputsPerSecond(), target);
  }

  private static Row row(String work, Ours ours, String peer, double peerRate, double target) {
    return Row.againstPeer(
            work,
            Row.format(ours.pattern(), ours.outputsPerSecond() / 1e6),
            Row.format(ours.pattern(), peerRate / 1e6) + ", " + peer,
            ours.outputsPerSecond() / peerRate,
            target)
        .withShare(ours.share());
  }
}
