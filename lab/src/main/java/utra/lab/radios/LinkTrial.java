package utra.lab.radios;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import utra.core.UtraException;
import utra.lab.live.ReceiveRequest;
import utra.lab.radios.RateTrial.Outcome;
import utra.sdr.Capabilities.Chain;
import utra.sdr.HostClock;
import utra.sdr.Radio;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSource;
import utra.sdr.StreamStatus;

/** Receives at each useful rate in turn, and counts what arrives. It never transmits. */
final class LinkTrial {
  /** Two to eight samples a chip, at either chip rate. */
  private static final List<Double> USEFUL_RATES_HZ =
      List.of(2.56e6, 3.84e6, 5.12e6, 7.68e6, 10.24e6, 15.36e6, 30.72e6);

  private static final double ROUND_RATE_HZ = 1e6;

  /** Within the reach of most radios. */
  private static final double FREQUENCY_HZ = 950e6;

  /** For all rates; the rest of ten seconds goes on the start. */
  private static final double BUDGET_SECONDS = 8;

  private static final double LEAST_SECONDS = 0.6;
  private static final double MOST_SECONDS = 2;
  private static final double TOLERANCE = 0.01;

  /** A rate that is off by less may be the doing of coarse transfers, so the driver decides. */
  private static final double DOUBTFUL = 0.05;

  private static final int READ_SAMPLES = 65_536;
  private static final long POLL_NANOS = 1_000_000;

  /** Longer than a driver holds samples back to size a gap, and far short of its queue. */
  private static final double READ_BEHIND_SECONDS = 0.25;

  private final Radio radio;
  private final Chain receiver;
  private final HostClock clock;

  LinkTrial(Radio radio, Chain receiver, HostClock clock) {
    this.radio = radio;
    this.receiver = receiver;
    this.clock = clock;
  }

  /** A rate that is not listed is tried too, since some radios have more than they list. */
  List<RateTrial> run() {
    List<Double> ratesHz = ratesHz();
    List<RateTrial> trials = new ArrayList<>();
    long startNanos = clock.nanos();
    for (double rateHz : ratesHz) {
      long toCome = ratesHz.stream().filter(hz -> hz > rateHz && receiver.hasRate(hz)).count();
      double share = (BUDGET_SECONDS - (clock.nanos() - startNanos) / 1e9) / (double) (toCome + 1);
      trials.add(trial(rateHz, Math.max(LEAST_SECONDS, Math.min(MOST_SECONDS, share))));
    }
    return List.copyOf(trials);
  }

  /** Each useful rate, and the radio's best in place of one that it lacks. */
  private List<Double> ratesHz() {
    DoubleStream own =
        DoubleStream.concat(
            USEFUL_RATES_HZ.stream().mapToDouble(hz -> receiver.bestRateHz(hz, 0, ROUND_RATE_HZ)),
            DoubleStream.of(ReceiveRequest.defaultRateHz(receiver)));
    return DoubleStream.concat(USEFUL_RATES_HZ.stream().mapToDouble(hz -> hz), own)
        .distinct()
        .sorted()
        .boxed()
        .toList();
  }

  private RateTrial trial(double rateHz, double seconds) {
    double frequencyHz =
        receiver.frequencies().stream()
            .map(band -> band.nearest(FREQUENCY_HZ))
            .min(Comparator.comparingDouble(hz -> Math.abs(hz - FREQUENCY_HZ)))
            .orElse(FREQUENCY_HZ);
    try (RadioSource source = radio.receive(RadioSettings.builder().build(frequencyHz, rateHz))) {
      return measure(source, seconds);
    } catch (UtraException e) {
      Outcome outcome = e.kind() == UtraException.Kind.BAD_INPUT ? Outcome.REFUSED : Outcome.FAILED;
      return RateTrial.unmeasured(rateHz, outcome, e.problem());
    }
  }

  private RateTrial measure(RadioSource source, double seconds) {
    double rateHz = source.sampleRateHz();
    Arrivals arrivals = new Arrivals(rateHz);
    Optional<String> problem = Optional.empty();
    try {
      readUntil(source, arrivals, seconds);
      double error = error(arrivals.rateHz(), rateHz);
      if (error > TOLERANCE && error <= DOUBTFUL) {
        source.confirmRate();
      }
    } catch (UtraException e) {
      problem = Optional.of(e.problem());
    }
    StreamStatus status = source.status();
    OptionalDouble linkRateHz = arrivals.rateHz();
    Outcome outcome;
    if (error(linkRateHz, rateHz) > (problem.isPresent() ? TOLERANCE : DOUBTFUL)) {
      outcome = Outcome.NOT_CARRIED;
    } else if (problem.isPresent()) {
      outcome = Outcome.FAILED;
    } else {
      outcome = status.shortfalls() == 0 ? Outcome.CARRIED : Outcome.NOT_CARRIED;
    }
    return new RateTrial(rateHz, outcome, linkRateHz, status.shortfalls(), problem);
  }

  /**
   * Watches the driver's count, which a read that waits would miss. It reads only to keep the queue
   * short, or to learn why nothing comes.
   */
  private void readUntil(RadioSource source, Arrivals arrivals, double seconds) {
    byte[] bytes = new byte[READ_SAMPLES * source.format().bytesPerSample()];
    long lastArrivalNanos = clock.nanos();
    while (arrivals.seconds() < seconds) {
      StreamStatus status = source.status();
      long nanos = clock.nanos();
      if (arrivals.add(nanos, status.samples() - status.lostSamples())) {
        lastArrivalNanos = nanos;
      }
      double silentSeconds = (nanos - lastArrivalNanos) / 1e9;
      if (Math.max(status.queuedSeconds(), silentSeconds) < READ_BEHIND_SECONDS) {
        clock.sleep(POLL_NANOS);
      } else if (source.read(bytes, READ_SAMPLES) < 0) {
        throw UtraException.streamFailed("the radio was closed", "try again", null);
      }
    }
  }

  private static double error(OptionalDouble linkRateHz, double rateHz) {
    return Math.abs(linkRateHz.orElse(rateHz) / rateHz - 1);
  }
}
