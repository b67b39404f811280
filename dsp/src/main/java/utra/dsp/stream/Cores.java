package utra.dsp.stream;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import utra.dsp.kernel.BufferPool;

/**
 * Shares independent jobs among the cores. Each thread has its own tools, which are made when first
 * needed and then kept. Results keep the order of their jobs, so the number of cores never shows.
 * For one caller at a time.
 *
 * @param <T> a thread's tools: buffers and filters that carry nothing from one job to the next
 */
public final class Cores<T> {
  private static final int COUNT = Runtime.getRuntime().availableProcessors();
  private static final int HELPER_COUNT = Math.max(1, COUNT - 1);
  private static final ThreadPoolExecutor HELPERS =
      new ThreadPoolExecutor(
          HELPER_COUNT,
          HELPER_COUNT,
          0,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          Cores::daemon);

  private final Supplier<T> newTools;
  private final int threads;
  private final List<T> tools = new ArrayList<>();

  public Cores(Supplier<T> newTools) {
    this(newTools, COUNT);
  }

  public Cores(Supplier<T> newTools, int threads) {
    this.newTools = newTools;
    this.threads = threads;
  }

  /** How many threads share the work. */
  public static int count() {
    return COUNT;
  }

  /**
   * For jobs that need no tools. {@code progress} hears the share that is done, from any thread.
   */
  public static <R> List<R> run(List<Supplier<R>> jobs, DoubleConsumer progress) {
    AtomicInteger done = new AtomicInteger();
    progress.accept(0);
    return new Cores<>(Object::new)
        .map(
            jobs,
            (none, job) -> {
              R result = job.get();
              progress.accept((double) done.incrementAndGet() / jobs.size());
              return result;
            });
  }

  /**
   * Does the first job itself, while another core may do the second. They must share nothing that
   * changes.
   */
  public static void alongside(Runnable own, Runnable other) {
    List<Runnable> share = new ArrayList<>();
    CompletableFuture<?> end = CompletableFuture.runAsync(BufferPool.shared(other), share::add);
    if (COUNT > 1) {
      HELPERS.execute(share.get(0));
    }
    try {
      own.run();
    } finally {
      if (COUNT == 1 || HELPERS.remove(share.get(0))) {
        share.get(0).run();
      }
      await(end);
    }
  }

  /** The calling thread's tools, for work between two calls of {@link #map}. */
  public T own() {
    return toolsOf(0);
  }

  /**
   * The caller works too, and waits only for jobs that have begun. So busy cores delay nothing, and
   * a job may share out work of its own. What a job throws is thrown here, once no job is running.
   */
  public <J, R> List<R> map(List<J> jobs, BiFunction<T, J, R> work) {
    if (Math.min(threads, jobs.size()) == 1) {
      List<R> alone = new ArrayList<>();
      for (J job : jobs) {
        alone.add(work.apply(own(), job));
      }
      return Collections.unmodifiableList(alone);
    }
    AtomicInteger next = new AtomicInteger();
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(jobs.size());
    List<Runnable> shares = new ArrayList<>();
    CompletableFuture<?>[] ends = new CompletableFuture<?>[Math.min(threads, jobs.size())];
    for (int thread = 0; thread < ends.length; thread++) {
      T kit = toolsOf(thread);
      Runnable share =
          () -> {
            try {
              for (int job = next.getAndIncrement();
                  job < jobs.size();
                  job = next.getAndIncrement()) {
                results.set(job, work.apply(kit, jobs.get(job)));
              }
            } finally {
              next.set(jobs.size());
            }
          };
      ends[thread] = CompletableFuture.runAsync(BufferPool.shared(share), shares::add);
    }
    shares.stream().skip(1).forEach(HELPERS::execute);
    for (int thread = 0; thread < ends.length; thread++) {
      if (thread == 0 || HELPERS.remove(shares.get(thread))) {
        shares.get(thread).run();
      }
    }
    await(CompletableFuture.allOf(ends));
    return IntStream.range(0, jobs.size()).mapToObj(results::get).toList();
  }

  /**
   * Does the work for each index below {@code count}, as {@link #map} would.
   *
   * @param run so many neighbours go to one thread together
   */
  public void forEach(int count, int run, ObjIntConsumer<T> work) {
    List<Integer> firsts = new ArrayList<>();
    for (int first = 0; first < count; first += run) {
      firsts.add(first);
    }
    map(
        firsts,
        (kit, first) -> {
          for (int index = first; index < Math.min(count, first + run); index++) {
            work.accept(kit, index);
          }
          return first;
        });
  }

  private static void await(CompletableFuture<?> end) {
    try {
      end.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private T toolsOf(int thread) {
    if (thread == tools.size()) {
      tools.add(newTools.get());
    }
    return tools.get(thread);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "utra-core");
    thread.setDaemon(true);
    return thread;
  }
}
