package utra.lab.radios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.lab.radios.RateTrial.Outcome.CARRIED;
import static utra.lab.radios.RateTrial.Outcome.FAILED;
import static utra.lab.radios.RateTrial.Outcome.NOT_CARRIED;
import static utra.lab.radios.RateTrial.Outcome.REFUSED;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.UtraException;
import utra.sdr.Capabilities;
import utra.sdr.HostClock;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSink;
import utra.sdr.RadioSource;
import utra.sdr.StreamStatus;

class RadioTrialTest {
  private final LinkedRadio radio = new LinkedRadio();

  @Test
  void aSoundRadioOnABusyHostCarriesEveryRateInUnderTenSeconds() {
    radio.longestStallNanos = 120_000_000;
    RadioTrial trial = RadioTrial.of(radio, radio);
    assertThat(rates(trial, CARRIED))
        .containsExactly(2.56e6, 3.84e6, 5.12e6, 7.68e6, 10.24e6, 15.36e6, 20e6);
    assertThat(rates(trial, REFUSED)).containsExactly(30.72e6);
    assertThat(trial.isSound()).isTrue();
    assertThat(trial.bestRateHz()).hasValue(15.36e6);
    assertThat(radio.nanos).isBetween(7_000_000_000L, 9_000_000_000L);
  }

  @Test
  void aSlowLinkThatReportsNothingIsMeasured() {
    radio.linkHz = 7.5e6;
    RadioTrial trial = RadioTrial.of(radio, radio);
    assertThat(rates(trial, NOT_CARRIED)).containsExactly(7.68e6, 10.24e6, 15.36e6, 20e6);
    RateTrial top = trial.rates().get(6);
    assertThat(top.linkRateHz().orElseThrow()).isCloseTo(7.5e6, within(2e4));
    assertThat(top.lostShare().orElseThrow()).isCloseTo(0.625, within(2e-3));
    assertThat(trial.bestRateHz()).hasValue(5.12e6);
    assertThat(trial.carriesItsDefault()).isFalse();
    assertThat(trial.modes()).containsExactlyInAnyOrder(Mode.values());
    assertThat(trial.isSound()).isFalse();
  }

  @Test
  void aRadioWithFixedRatesIsTriedAtThose() {
    radio.rates = "2.5 10";
    radio.linkHz = 4e6;
    RadioTrial trial = RadioTrial.of(radio, radio);
    assertThat(rates(trial, CARRIED)).containsExactly(2.5e6);
    assertThat(rates(trial, NOT_CARRIED)).containsExactly(10e6);
    assertThat(trial.modes()).containsExactly(Mode.TDD128);
  }

  @Test
  void anOverrunOrAFailureSpoilsARate() {
    radio.overruns = 1;
    radio.unpluggedNanos = 1_700_000_000;
    RadioTrial trial = RadioTrial.of(radio, radio);
    assertThat(rates(trial, NOT_CARRIED)).containsExactly(2.56e6);
    assertThat(rates(trial, FAILED)).hasSize(6);
    assertThat(trial.bestRateHz()).isEmpty();
  }

  private static List<Double> rates(RadioTrial trial, RateTrial.Outcome outcome) {
    return trial.rates().stream()
        .filter(rate -> rate.outcome() == outcome)
        .map(RateTrial::rateHz)
        .toList();
  }

  /** Samples come over its link as its own clock runs, which only a sleep moves on. */
  private static final class LinkedRadio implements Radio, HostClock {
    private final Random random = new Random(1);
    String rates = "2-20";
    double linkHz = 1e9;
    int longestStallNanos = 1;
    long unpluggedNanos = Long.MAX_VALUE;
    long overruns;
    long nanos;

    @Override
    public long nanos() {
      return nanos;
    }

    @Override
    public void sleep(long length) {
      nanos += length + (random.nextInt(50) == 0 ? random.nextInt(longestStallNanos) : 0);
    }

    @Override
    public RadioInfo info() {
      return new RadioInfo("fake", "Fake", Map.of());
    }

    @Override
    public Capabilities capabilities() {
      return Offers.of(rates, 28e6);
    }

    @Override
    public List<String> warnings() {
      return List.of();
    }

    @Override
    public RadioSink transmit(RadioSettings settings) {
      throw new AssertionError("a trial must not transmit");
    }

    @Override
    public RadioSource receive(RadioSettings settings) {
      if (!capabilities().receiver().orElseThrow().hasRate(settings.sampleRateHz())) {
        throw UtraException.badInput("no such rate", "use another");
      }
      return new Source(settings.sampleRateHz());
    }

    @Override
    public void close() {}

    private final class Source implements RadioSource {
      private static final int TRANSFER_SAMPLES = 16_384;

      private final double rateHz;
      private final long startNanos = nanos;
      private long taken;

      Source(double rateHz) {
        this.rateHz = rateHz;
      }

      @Override
      public int read(byte[] bytes, int maxSamples) {
        int count = (int) Math.min(maxSamples, arrived() - taken);
        if (count == 0) {
          throw UtraException.streamFailed("the radio is gone", "plug it in", null);
        }
        taken += count;
        return count;
      }

      @Override
      public StreamStatus status() {
        double queuedSeconds = (arrived() - taken) / rateHz;
        return new StreamStatus(true, arrived() + overruns, queuedSeconds, overruns, overruns);
      }

      @Override
      public void confirmRate() {
        if (linkHz < rateHz) {
          throw UtraException.streamFailed("the link is too slow", "lower the rate", null);
        }
      }

      private long arrived() {
        double seconds = Math.max(0, Math.min(nanos, unpluggedNanos) - startNanos) / 1e9;
        return (long) (seconds * Math.min(rateHz, linkHz) / TRANSFER_SAMPLES) * TRANSFER_SAMPLES;
      }

      @Override
      public long lostBeforeLastRead() {
        return 0;
      }

      @Override
      public Map<String, String> applied() {
        return Map.of();
      }

      @Override
      public SampleFormat format() {
        return SampleFormat.CS8;
      }

      @Override
      public double sampleRateHz() {
        return rateHz;
      }

      @Override
      public OptionalDouble centreFrequencyHz() {
        return OptionalDouble.empty();
      }

      @Override
      public void close() {}
    }
  }
}
