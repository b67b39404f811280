package utra.sdr.hackrf;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class ReceiveQueueTest {
  private final ReceiveQueue queue = new ReceiveQueue(8, 4);
  private final byte[] into = new byte[16];

  private void add(int... marks) {
    for (int mark : marks) {
      queue.add(ByteBuffer.allocate(8).put(0, (byte) mark), 8);
    }
  }

  @Test
  void aSlowReaderLosesTheNewestAndIsToldWhere() {
    add(0, 1, 2, 3, 4, 5);
    for (int mark = 0; mark < 4; mark++) {
      assertThat(queue.read(into, 16, 100)).isEqualTo(8);
      assertThat(into[0]).isEqualTo((byte) mark);
      assertThat(queue.lossBeforeLastReadBytes()).isZero();
    }
    add(6);
    queue.read(into, 16, 100);

    assertThat(into[0]).isEqualTo((byte) 6);
    assertThat(queue.lossBeforeLastReadBytes()).isEqualTo(16);
    assertThat(queue.overflows()).isOne();
  }

  @Test
  void aReadStopsAtTheLimitAndAtAGap() {
    add(0);
    assertThat(queue.read(into, 16, 2)).isEqualTo(2);
    assertThat(queue.read(into, 16, 2)).isZero();
    queue.addGap(6, 64);
    assertThat(queue.read(into, 16, 8)).isEqualTo(4);
    assertThat(queue.lossBeforeLastReadBytes()).isZero();
    assertThat(queue.read(into, 16, 8)).isEqualTo(2);
    assertThat(queue.lossBeforeLastReadBytes()).isEqualTo(64);
  }
}
