package utra.dsp.stream;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.WaitStrategy;
import java.util.concurrent.locks.LockSupport;

/**
 * Sleeps until the thread upstream unparks this one. The Disruptor's own blocking strategies sleep
 * only for the producer, and spin while an earlier stage works, which costs a core a stage.
 */
final class ParkingWait implements WaitStrategy {
  @Override
  public long waitFor(long sequence, Sequence cursor, Sequence upstream, SequenceBarrier barrier)
      throws AlertException {
    while (upstream.get() < sequence) {
      barrier.checkAlert();
      park();
    }
    return upstream.get();
  }

  @Override
  public void signalAllWhenBlocking() {
    // Each thread of a Ring wakes just the one that follows it.
  }

  static void park() {
    // A pending interrupt would turn every park into a spin.
    Thread.interrupted();
    LockSupport.park();
  }
}
