package utra.dsp.stream;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a producer and its stages once, on a ring, and owns start, stop and failure. */
public final class Pipeline<B> {
  private final String name;
  private final Supplier<B> blocks;
  private final Producer<B> producer;
  private final List<Stage<B>> stages;
  private final AtomicBoolean started = new AtomicBoolean();
  private volatile boolean stopped;
  private volatile @Nullable Ring<B> ring;

  /** The threads are named after {@code name}. All blocks are made before the first is filled. */
  public Pipeline(String name, Supplier<B> blocks, Producer<B> producer, List<Stage<B>> stages) {
    if (stages.isEmpty()) {
      throw new IllegalArgumentException("a pipeline needs a stage");
    }
    this.name = name;
    this.blocks = blocks;
    this.producer = producer;
    this.stages = List.copyOf(stages);
  }

  /**
   * Gives the producer and each stage a daemon thread, and waits for the end, a stop or a failure.
   * The first failure is rethrown as it is. Interrupting the caller acts as {@link #stop}.
   *
   * <p>After a stop or a failure, the stages get two seconds to return from the block in hand, and
   * the producer a tenth of a second. A thread that takes longer, as in a stalled pipe, is
   * interrupted and left behind. What the others wrote is visible to the caller.
   *
   * @param size how many blocks the ring holds: a power of two
   */
  public void runOnRing(int size) {
    if (started.getAndSet(true)) {
      throw new IllegalStateException("a pipeline runs once");
    }
    Ring<B> running = new Ring<>(name, size, blocks, producer, stages);
    ring = running;
    if (!stopped) {
      running.run();
    }
  }

  /** Drops the blocks under way and ends the run. Any thread may call it, also before the run. */
  public void stop() {
    stopped = true;
    Ring<B> running = ring;
    if (running != null) {
      running.halt();
    }
  }
}
