package utra.lab.instrument.ue;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;
import utra.core.Scenario;
import utra.lab.Daemons;
import utra.lab.instrument.Problem;
import utra.lab.instrument.analyser.RecentSamples;
import utra.lab.instrument.analyser.SampleRun;
import utra.lab.uetest.ListenedCells;
import utra.lab.uetest.UplinkSetup;

/** Keeps a monitor on what is wanted, through retunes and changes of the cell. */
final class MonitorKeeper implements AutoCloseable {
  /** The ring tells nobody of a new run. */
  private static final long POLL_NANOS = 20_000_000;

  /** A run that is further from the uplink's carrier is still that of the tuning before. */
  private static final double SAME_CARRIER_HZ = 1;

  /** What to listen for. */
  record Wish(Scenario sent, UplinkSetup uplink, double pathLossDb, OptionalInt scramblingCode) {}

  private final RecentSamples samples;
  private final HeardLog log;
  private final Runnable news;
  private final Thread thread = Daemons.thread("utra-ue-keeper", this::keep);
  private volatile Optional<Wish> wish = Optional.empty();
  private volatile boolean closed;

  // The thread's own.
  private Optional<UeMonitor.Target> target = Optional.empty();
  private Optional<UeMonitor> monitor = Optional.empty();

  MonitorKeeper(RecentSamples samples, HeardLog log, Runnable news) {
    this.samples = samples;
    this.log = log;
    this.news = news;
    thread.start();
  }

  /** Empty for no monitor. It returns at once. */
  void want(Optional<Wish> next) {
    wish = next;
    LockSupport.unpark(thread);
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    Daemons.await(thread);
  }

  private void keep() {
    Optional<Wish> met = Optional.empty();
    Optional<SampleRun> followed = Optional.empty();
    while (!closed) {
      Optional<Wish> wanted = wish;
      Optional<SampleRun> run = samples.current();
      if (!wanted.equals(met) || !run.equals(followed)) {
        met = wanted;
        followed = run;
        meet(wanted, run);
      }
      if (wanted.isPresent()) {
        LockSupport.parkNanos(POLL_NANOS);
      } else {
        LockSupport.park();
      }
    }
    switchTo(Optional.empty());
  }

  private void meet(Optional<Wish> wanted, Optional<SampleRun> run) {
    try {
      Optional<UeMonitor.Target> next =
          wanted.flatMap(
              one -> run.filter(now -> isOnUplink(now, one)).map(now -> target(one, now)));
      if (next.isEmpty() || target.filter(next.get()::isLike).isEmpty()) {
        switchTo(next);
      }
    } catch (RuntimeException e) {
      switchTo(Optional.empty());
      log.warn("nothing can be heard: " + Problem.asFailure(e).getMessage());
    }
    news.run();
  }

  private void switchTo(Optional<UeMonitor.Target> next) {
    monitor.ifPresent(UeMonitor::close);
    log.forgetWarnings();
    target = next;
    monitor = next.map(one -> new UeMonitor(one, log, news));
  }

  private static boolean isOnUplink(SampleRun run, Wish wish) {
    double offHz = run.origin().carrierHz().orElse(Double.NaN) - wish.uplink().carrierHz();
    return Math.abs(offHz) <= SAME_CARRIER_HZ;
  }

  private static UeMonitor.Target target(Wish wish, SampleRun run) {
    UplinkSetup known = wish.uplink().orFullScale(run.origin().fullScaleDbm(), wish.pathLossDb());
    return new UeMonitor.Target(
        run, new ListenedCells(wish.sent(), known), wish.scramblingCode(), known.fullScaleDbm());
  }
}
