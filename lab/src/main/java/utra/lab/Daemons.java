package utra.lab;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Threads for work in the background, none of which keeps the JVM alive. */
public final class Daemons {
  private Daemons() {}

  public static Thread start(String name, Runnable job) {
    Thread thread = thread(name, job);
    thread.start();
    return thread;
  }

  /** {@code atEnd} runs however the job ends. */
  public static void start(String name, Runnable job, Runnable atEnd) {
    start(
        name,
        () -> {
          try {
            job.run();
          } finally {
            atEnd.run();
          }
        });
  }

  /** One thread, which drops the jobs that come after its shutdown. */
  public static ExecutorService worker(String name) {
    return new ThreadPoolExecutor(
        1,
        1,
        0,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(),
        job -> thread(name, job),
        new ThreadPoolExecutor.DiscardPolicy());
  }

  /** It is not started yet. */
  public static Thread thread(String name, Runnable job) {
    Thread thread = new Thread(job, name);
    thread.setDaemon(true);
    return thread;
  }

  /** Waits for a thread's end. An interrupt ends the wait, and stays set. */
  public static void await(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
