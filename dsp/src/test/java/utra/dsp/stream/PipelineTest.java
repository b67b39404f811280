package utra.dsp.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The timeout only turns a hang into a failure. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PipelineTest {
  private static final long ENDLESS = Long.MAX_VALUE;

  private final RuntimeException failure = new IllegalStateException("on purpose");
  private final List<String> finished = new CopyOnWriteArrayList<>();
  private final Semaphore entered = new Semaphore(0);
  private final Semaphore stall = new Semaphore(0);
  private Pipeline<Block> pipeline;

  private static final class Block {
    long sampleIndex;
  }

  @AfterEach
  void leavesNoThread() throws InterruptedException {
    stall.release(100);
    for (Thread thread : ringThreads()) {
      thread.join(20_000);
    }
    assertThat(ringThreads()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1, 3000", "2, 3000", "16, 3000", "1, 0", "4, 0"})
  void everyStageSeesEveryBlockInOrderAfterTheStageBefore(int size, long count) {
    List<Long> seen = new ArrayList<>();
    Set<Block> blocks = ConcurrentHashMap.newKeySet();
    build(
        counter(count),
        List.of(
            finishing("a", block -> block.sampleIndex *= 3),
            finishing("b", block -> block.sampleIndex += 1),
            finishing("c", block -> seen.add(block.sampleIndex)),
            blocks::add));
    run(size);
    assertThat(seen).isEqualTo(LongStream.range(0, count).map(n -> 3 * n + 1).boxed().toList());
    assertThat(finished).containsExactly("a", "b", "c");
    assertThat(blocks).hasSize(count == 0 ? 0 : size);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1, 1", "1, 2", "4, 0", "4, 1", "4, 2"})
  void aFailureInAnyStageEndsTheRun(int size, int failing) {
    for (int failAt = 0; failAt < 40; failAt++) {
      List<Stage<Block>> stages = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        stages.add(finishing("stage", failsAt(i == failing ? failAt : -1)));
      }
      build(counter(ENDLESS), stages);
      assertThatThrownBy(() -> run(size)).isSameAs(failure);
    }
    assertThat(finished).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void aFailureInTheProducerEndsTheRun(int size) {
    build(after(10, () -> failsAt(0).process(new Block())), List.of(finishing("a", block -> {})));
    assertThatThrownBy(() -> run(size)).isSameAs(failure);
    assertThat(finished).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void anErrorInFinishIsRethrownAndLaterStagesDoNotFinish(int size) {
    Error error = new OutOfMemoryError("on purpose");
    Stage<Block> failing =
        new Stage<>() {
          @Override
          public void process(Block block) {}

          @Override
          public void finish() {
            throw error;
          }
        };
    build(counter(5), List.of(failing, finishing("b", block -> {})));
    assertThatThrownBy(() -> run(size)).isSameAs(error);
    assertThat(finished).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8})
  void aStageThatStopsSeesNoFurtherBlock(int size) {
    AtomicLong seen = new AtomicLong();
    Stage<Block> stopping =
        block -> {
          if (seen.incrementAndGet() == 20) {
            pipeline.stop();
          }
        };
    build(counter(ENDLESS), List.of(block -> {}, finishing("b", stopping)));
    run(size);
    assertThat(seen).hasValue(20);
    assertThat(finished).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void aStopBeforeTheRunHoldsAndThereIsNoSecondRun(int size) {
    build(counter(ENDLESS), List.of(finishing("a", failsAt(0))));
    pipeline.stop();
    run(size);
    assertThat(finished).isEmpty();
    assertThatThrownBy(() -> run(size)).hasMessage("a pipeline runs once");
  }

  @Test
  void aStopDoesNotWaitForABlockedProducer() {
    build(after(2, this::stallLikeAPipe), List.of(finishing("a", block -> {})));
    stopOnceStalled();
    run(4);
    assertThat(ringThreads()).singleElement().matches(Thread::isDaemon);
    assertThat(finished).isEmpty();
  }

  @Test
  void aFailureDoesNotWaitForABlockedProducer() {
    build(
        after(1, this::stallLikeAPipe),
        List.of(block -> entered.acquireUninterruptibly(), failsAt(0)));
    assertThatThrownBy(() -> run(4)).isSameAs(failure);
  }

  @Test
  void aStopGivesUpOnAStalledStage() {
    build(counter(ENDLESS), List.of(block -> {}, block -> stallLikeAPipe()));
    stopOnceStalled();
    run(4);
    assertThat(ringThreads()).singleElement().matches(Thread::isDaemon);
  }

  @Test
  void interruptingTheCallerStopsTheRun() {
    Thread caller = Thread.currentThread();
    build(after(50, caller::interrupt), List.of(finishing("a", block -> {})));
    run(4);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(finished).isEmpty();
  }

  @Test
  void threadsSleepWhileAnEarlierStageWorks() throws InterruptedException {
    build(counter(10), List.of(block -> stallLikeAPipe(), block -> {}, finishing("c", b -> {})));
    CompletableFuture<Void> running = CompletableFuture.runAsync(() -> run(4));
    entered.acquire();
    while (ringThreads().stream().filter(t -> t.getState() == Thread.State.WAITING).count() < 4) {
      Thread.sleep(1);
    }
    stall.release(10);
    running.join();
    assertThat(finished).containsExactly("c");
  }

  private void build(Producer<Block> producer, List<Stage<Block>> stages) {
    pipeline = new Pipeline<>("pipeline-test", Block::new, producer, stages);
  }

  private void run(int size) {
    pipeline.runOnRing(size);
  }

  /** A read of stdin ignores interrupts too. */
  private void stallLikeAPipe() {
    entered.release();
    stall.acquireUninterruptibly();
  }

  private void stopOnceStalled() {
    CompletableFuture.runAsync(entered::acquireUninterruptibly).thenRun(pipeline::stop);
  }

  private static Producer<Block> counter(long count) {
    AtomicLong next = new AtomicLong();
    return block -> {
      block.sampleIndex = next.getAndIncrement();
      return block.sampleIndex < count;
    };
  }

  private static Producer<Block> after(long blocks, Runnable action) {
    AtomicLong next = new AtomicLong();
    return block -> {
      block.sampleIndex = next.getAndIncrement();
      if (block.sampleIndex == blocks) {
        action.run();
      }
      return true;
    };
  }

  private Stage<Block> failsAt(long index) {
    return block -> {
      if (block.sampleIndex == index) {
        throw failure;
      }
    };
  }

  private Stage<Block> finishing(String name, Stage<Block> work) {
    return new Stage<>() {
      @Override
      public void process(Block block) {
        work.process(block);
      }

      @Override
      public void finish() {
        finished.add(name);
      }
    };
  }

  private static List<Thread> ringThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("pipeline-test"))
        .toList();
  }
}
