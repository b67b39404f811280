package utra.lab.instrument.ue;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;
import utra.lab.Daemons;
import utra.lab.instrument.Problem;
import utra.lab.instrument.analyser.SampleRun;
import utra.lab.uetest.ListenedCells;
import utra.rx.uplink.UplinkReceiver;

/**
 * Logs a UE's bursts and slots from one run of samples, until it is closed or the run is over. Each
 * has a thread, so that the slots, which cost far more, never make it miss a call.
 */
final class UeMonitor implements AutoCloseable {
  /** The rest of a core is left to the transmitter and the analyser. */
  private static final double SLOTS_BUSY_SHARE = 0.3;

  private static final double NEWS_SECONDS = 0.2;

  private final HeardLog log;
  private final HeardLog.Track track;
  private final Runnable news;
  private final List<UplinkFollower> followers;
  private final List<Thread> threads;

  /**
   * What is listened to.
   *
   * @param fullScaleDbm the UE's power that 0 dBFS stands for
   */
  record Target(
      SampleRun run, ListenedCells cells, OptionalInt scramblingCode, OptionalDouble fullScaleDbm) {
    boolean isLike(Target other) {
      return run.equals(other.run)
          && cells.hasCodesOf(other.cells)
          && scramblingCode.equals(other.scramblingCode)
          && fullScaleDbm.equals(other.fullScaleDbm);
    }
  }

  /** Starts with the newest samples. {@code news} is told a few times a second. */
  UeMonitor(Target target, HeardLog log, Runnable news) {
    this.log = log;
    this.news = news;
    SampleRun run = target.run();
    long first = run.written();
    track = log.track((double) first / run.origin().sampleRateHz(), target.fullScaleDbm());
    followers =
        List.of(
            new UplinkFollower(run, target.cells(), new Calls(target), 1),
            new UplinkFollower(run, target.cells(), at -> slots(target, at), SLOTS_BUSY_SHARE));
    threads = followers.stream().map(follower -> thread(follower, first)).toList();
    threads.forEach(Thread::start);
  }

  /** Nothing is logged after it returns. */
  @Override
  public void close() {
    followers.forEach(UplinkFollower::stop);
    threads.forEach(LockSupport::unpark);
    threads.forEach(Daemons::await);
  }

  private Thread thread(UplinkFollower follower, long first) {
    return Daemons.thread(
        "utra-ue-monitor",
        () -> {
          try {
            follower.follow(first);
          } catch (RuntimeException e) {
            log.warn("the monitor has stopped: " + Problem.asFailure(e).getMessage());
            news.run();
          }
        });
  }

  private List<UplinkReceiver> slots(Target target, double startSeconds) {
    return target
        .cells()
        .ofSlots(
            target.scramblingCode(), slot -> track.slot(startSeconds + slot.startSeconds(), slot));
  }

  private final class Calls implements UplinkFollower.Job {
    private final Target target;
    private double toldSeconds = Double.NEGATIVE_INFINITY;

    Calls(Target target) {
      this.target = target;
    }

    @Override
    public List<UplinkReceiver> receivers(double startSeconds) {
      return target
          .cells()
          .ofAccess(
              (cell, burst) -> track.burst(startSeconds + burst.startSeconds(), cell, burst),
              log::warn);
    }

    @Override
    public void reached(double seconds, double skippedSeconds) {
      track.reached(seconds, skippedSeconds);
      if (seconds >= toldSeconds + NEWS_SECONDS) {
        toldSeconds = seconds;
        log.radioWarns(target.run().warnings());
        news.run();
      }
    }
  }
}
