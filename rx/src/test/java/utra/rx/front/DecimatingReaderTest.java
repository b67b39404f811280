package utra.rx.front;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.air.Skippable;
import utra.dsp.kernel.IqBuffer;

class DecimatingReaderTest {
  private static final double RATE_HZ = 2.56e6;
  private static final int DWELL_SAMPLES = 256_000;

  /** The inputs end just before a snapshot, just after one, and between two. */
  @ParameterizedTest
  @ValueSource(doubles = {1.9999, 2.0005, 2.03, 2.3})
  void aRecordingIsMostlySkippedAndGivesTheSnapshotsOfAPipe(double seconds) {
    byte[] bytes = new byte[2 * (int) (seconds * RATE_HZ)];
    new Random(1).nextBytes(bytes);
    Input recording = new Input(bytes, true);

    assertThat(snapshots(recording))
        .hasSizeGreaterThan(3)
        .isEqualTo(snapshots(new Input(bytes, false)));
    assertThat(recording.skipped).isGreaterThan(bytes.length / 2 / 2);
  }

  /** A stop closes the input, and the history then holds older blocks among the new. */
  @Test
  void anInputThatEndsDuringASkipLeavesNoSamplesToSearch() {
    byte[] bytes = new byte[(int) (2 * RATE_HZ)];
    new Random(1).nextBytes(bytes);
    Input recording = new Input(bytes, true);
    recording.closedFrom = (int) (0.75 * RATE_HZ);
    DecimatingReader reader = new DecimatingReader(recording, dwell -> (dwell + 1) / 2.0);
    List<Boolean> whole = new ArrayList<>();

    reader.pipeline(snapshot -> whole.add(snapshot.isWhole())).runOnRing(2);

    assertThat(whole).containsExactly(true);
    assertThat(reader.close().isWhole()).isFalse();
  }

  private static List<List<Number>> snapshots(SampleSource source) {
    List<List<Number>> all = new ArrayList<>();
    DecimatingReader reader = new DecimatingReader(source, dwell -> dwell == 0 ? 0.1 : dwell / 2.0);
    reader.pipeline(snapshot -> all.add(factsOf(snapshot))).runOnRing(2);
    reader.throwIfFailed();
    all.add(factsOf(reader.close()));
    return all;
  }

  private static List<Number> factsOf(InputSnapshot snapshot) {
    IqBuffer samples = new IqBuffer(DWELL_SAMPLES);
    snapshot.history.read(Math.round(snapshot.seconds() * RATE_HZ) - DWELL_SAMPLES, samples);
    InputLevel level = snapshot.level();
    assertThat(snapshot.isWhole()).isTrue();
    return List.of(
        snapshot.seconds(),
        level.samples(),
        level.meanPower(),
        level.clippedShare(),
        Arrays.hashCode(samples.re),
        Arrays.hashCode(samples.im));
  }

  private static final class Input implements SampleSource, Skippable {
    private final byte[] all;
    private final boolean knowsLength;
    private int position;
    private int skipped;
    private int closedFrom = Integer.MAX_VALUE;

    Input(byte[] all, boolean knowsLength) {
      this.all = all;
      this.knowsLength = knowsLength;
    }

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
      int count = position < closedFrom ? Math.min(maxSamples, all.length / 2 - position) : 0;
      System.arraycopy(all, 2 * position, bytes, 0, 2 * count);
      position += count;
      return count > 0 ? count : -1;
    }

    @Override
    public long samplesAhead() {
      return knowsLength ? all.length / 2 - position : 0;
    }

    @Override
    public void skip(int samples) {
      position += samples;
      skipped += samples;
    }
  }
}
