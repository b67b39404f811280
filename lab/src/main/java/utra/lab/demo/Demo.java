package utra.lab.demo;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.dsp.Decibels;
import utra.dsp.channel.Crystal;
import utra.dsp.channel.Propagator;
import utra.dsp.channel.Propagator.Route;
import utra.dsp.channel.Tap;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.io.Recordings;
import utra.lab.convert.WideCarrier;
import utra.rx.CellSearch;
import utra.rx.result.SearchResult;
import utra.sim.SimulatedCell;
import utra.tx.Transmitter;

/** Makes a TDD cell, impairs it as the air and a cheap radio would, and finds it again. */
public final class Demo {
  /** What the search found, and whether that is the cell that was sent and nothing else. */
  public record Outcome(SearchResult result, boolean foundWhatWasSent) {}

  private static final double RATE_HZ = 7.68e6;
  private static final double CARRIER_HZ = 2017.4e6;
  private static final int FIRST_SFN = 1202;
  private static final int FRAMES = 11;
  private static final double BACKOFF_DB = 15;
  private static final double IOR_OVER_NOISE_DB = 6;
  private static final double CRYSTAL_PPM = 12;
  private static final long NOISE_SEED = 1;

  /** The recording starts this far into the first frame. */
  private static final int MISSED_SAMPLES = 49_321;

  private static final double CHIP_SECONDS = 1 / WideCarrier.CHIP_RATE_HZ;

  static final SimulatedCell SENT =
      new SimulatedCell(
          Scenario.builder().cell(37).build(),
          FIRST_SFN + 1,
          (WideCarrier.FRAME_SECONDS - MISSED_SAMPLES / RATE_HZ) * Crystal.speed(CRYSTAL_PPM),
          -BACKOFF_DB,
          Crystal.carrierOffsetHz(CRYSTAL_PPM, CARRIER_HZ),
          CRYSTAL_PPM,
          List.of(
              new Tap(0, 0, 0.3),
              new Tap(3.75 * CHIP_SECONDS, -6, 2.1),
              new Tap(9.5 * CHIP_SECONDS, -10, -1.2)));

  private final Consumer<String> progress;

  /** The job is too short to repay the compiling of the vector twins. */
  private final Kernels kernels = Kernels.scalar();

  private Demo(Consumer<String> progress) {
    this.progress = progress;
  }

  /** Tells {@code progress} of each step, a line at a time. */
  public static Outcome run(Consumer<String> progress) {
    Demo demo = new Demo(progress);
    SearchResult result;
    try (SampleSource recording = demo.recording()) {
      progress.accept("Search    every mode and every cell, knowing only the rate and the tuning");
      result = CellSearch.builder().build().search(recording);
    }
    return new Outcome(result, demo.check(result));
  }

  private SampleSource recording() {
    IqBuffer sent = transmit();
    progress.accept(
        String.format(
            Locale.ROOT,
            "Channel   paths at %s; noise %.0f dB under Ior",
            SENT.taps().stream().map(Demo::describe).collect(Collectors.joining(", ")),
            IOR_OVER_NOISE_DB));
    progress.accept(
        String.format(
            Locale.ROOT,
            "Radio     8 bits at %.1f MHz; its crystal is %+.1f ppm off, so the carrier is at %+.0f Hz",
            CARRIER_HZ / 1e6,
            SENT.clockPpm(),
            SENT.frequencyOffsetHz()));
    progress.accept(
        String.format(
            Locale.ROOT,
            "Record    from mid-frame: the next frame, SFN %d, starts at %.4f ms",
            SENT.firstSfn(),
            SENT.startSeconds() * 1e3));
    Route route = new Route(SENT.taps(), 0, 0, SENT.frequencyOffsetHz(), SENT.clockPpm());
    Propagator air = new Propagator(route, RATE_HZ, WideCarrier.BANDWIDTH_HZ, kernels);
    int heard = sent.length() - MISSED_SAMPLES;
    IqBuffer received = new IqBuffer(air.maxOutput(heard));
    int count = air.process(sent, MISSED_SAMPLES, heard, received);
    double noisePower =
        Decibels.toPower(SENT.iorDbfs() - IOR_OVER_NOISE_DB) * RATE_HZ / WideCarrier.CHIP_RATE_HZ;
    new WhiteNoise(NOISE_SEED).addTo(received, 0, count, noisePower);
    byte[] bytes = new byte[count * SampleFormat.CS8.bytesPerSample()];
    SampleCodec.CS8.encode(received, count, 1, bytes, kernels);
    return Recordings.reader(new ByteArrayInputStream(bytes))
        .format(SampleFormat.CS8)
        .sampleRateHz(RATE_HZ)
        .centreFrequencyHz(CARRIER_HZ)
        .open();
  }

  private IqBuffer transmit() {
    Scenario scenario = SENT.scenario();
    progress.accept(
        String.format(
            Locale.ROOT,
            "Transmit  %s cell %d, edition %s, SCH case %d: %d frames at %.2f MS/s",
            scenario.mode().id(),
            scenario.cell(),
            scenario.edition().id(),
            scenario.schCase(),
            FRAMES,
            RATE_HZ / 1e6));
    try (MemorySink sink = new MemorySink(RATE_HZ)) {
      Transmitter.builder(scenario)
          .firstSfn(FIRST_SFN)
          .frames(FRAMES)
          .backoffDb(BACKOFF_DB)
          .build()
          .run(sink);
      return sink.samples();
    }
  }

  private boolean check(SearchResult result) {
    List<String> differences =
        result.cells().size() == 1
            ? Comparison.differences(SENT, result.cells().get(0))
            : List.of("number of cells");
    progress.accept(
        differences.isEmpty()
            ? "Check     found what was sent, within " + Comparison.TOLERANCES
            : "Check     the result differs from what was sent: " + String.join(", ", differences));
    return differences.isEmpty();
  }

  private static String describe(Tap tap) {
    return String.format(
        Locale.ROOT, "%.2f chips (%.0f dB)", tap.delaySeconds() / CHIP_SECONDS, tap.powerDb());
  }
}
