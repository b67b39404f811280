package utra.sdr.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SampleQueueTest {
  private static final long NO_LIMIT = Long.MAX_VALUE;

  /** A positive step adds so many samples, after a gap if it is odd. A negative one takes. */
  @Property(tries = 100, seed = "1")
  void everySampleKeepsItsTime(@ForAll List<@IntRange(min = -9000, max = 9000) Integer> steps) {
    SampleQueue queue = new SampleQueue(8, 40_000);
    ByteBuffer block = ByteBuffer.allocate(8 * 9000);
    long added = 0;
    long radioTime = 0;
    long readerTime = 0;
    for (int step : steps) {
      block.clear();
      if (step > 0) {
        if (step % 2 == 1) {
          queue.addGap(added, step);
          radioTime += step;
        }
        while (block.position() < 8 * step) {
          block.putLong(radioTime++);
        }
        queue.add(block.flip(), step);
        added += step;
      } else if (queue.take(block, -step, NO_LIMIT) > 0) {
        readerTime += queue.lostBeforeLastTake();
        assertThat(block.getLong(0)).isEqualTo(readerTime);
        readerTime += block.position() / 8;
        assertThat(block.getLong(block.position() - 8)).isEqualTo(readerTime - 1);
      }
    }
  }

  @Test
  void aSlowReaderLosesTheNewestAndIsToldWhere() {
    SampleQueue queue = new SampleQueue(1, 4);
    ByteBuffer into = ByteBuffer.allocate(16);
    for (byte mark = 0; mark < 6; mark++) {
      queue.add(ByteBuffer.wrap(new byte[] {mark}), 1);
    }
    assertThat(queue.take(into, 16, NO_LIMIT)).isEqualTo(4);
    queue.add(ByteBuffer.wrap(new byte[] {6}), 1);
    assertThat(queue.take(into, 16, NO_LIMIT)).isOne();
    assertThat(into.array()).startsWith(0, 1, 2, 3, 6);
    assertThat(queue.lostBeforeLastTake()).isEqualTo(2);
    assertThat(queue.overflows()).isOne();
  }

  @Test
  void aTakeStopsAtTheLimitAndAtAGapThatIsToldLater() {
    SampleQueue queue = new SampleQueue(1, 32);
    ByteBuffer into = ByteBuffer.allocate(16);
    queue.add(ByteBuffer.allocate(8), 8);
    assertThat(queue.take(into, 16, 2)).isEqualTo(2);
    assertThat(queue.take(into, 16, 2)).isZero();
    queue.addGap(6, 64);
    assertThat(queue.take(into, 16, 8)).isEqualTo(4);
    assertThat(queue.lostBeforeLastTake()).isZero();
    assertThat(queue.take(into, 16, 8)).isEqualTo(2);
    assertThat(queue.lostBeforeLastTake()).isEqualTo(64);
  }
}
