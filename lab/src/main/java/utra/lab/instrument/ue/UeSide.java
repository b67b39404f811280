package utra.lab.instrument.ue;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.air.Checks;
import utra.lab.Daemons;
import utra.lab.air.AirRequest;
import utra.lab.band.CarrierChoice;
import utra.lab.instrument.ReceiverSettings;
import utra.lab.instrument.ReceiverUse;
import utra.lab.instrument.UeCommand;
import utra.lab.instrument.UeState;
import utra.lab.instrument.UeTestRun;
import utra.lab.instrument.analyser.RecentSamples;
import utra.lab.uetest.UeTest;
import utra.lab.uetest.UeTestChoice;
import utra.lab.uetest.UplinkRequest;
import utra.lab.uetest.UplinkSetup;

/**
 * The instrument's side that hears a UE. Any thread may call it. It never calls its host with a
 * lock held, and only {@link #close} waits.
 */
public final class UeSide implements AutoCloseable {
  static final int MOST_TESTS_KEPT = 10;

  /** TS 25.213 4.3.2.2. */
  private static final int MOST_SCRAMBLING_CODE = (1 << 24) - 1;

  /**
   * What the rest of the instrument is set to.
   *
   * @param sent the generator's cells, whether or not the output is on
   * @param carrier the generator's, with its mode; it may name none
   */
  public record Aim(
      Scenario sent, CarrierChoice carrier, double pathLossDb, ReceiverSettings receiver) {
    public boolean listening() {
      return receiver.use() == ReceiverUse.UE;
    }
  }

  private final UeHost host;
  private final HeardLog log = new HeardLog();
  private final MonitorKeeper keeper;
  private final Deque<UeTestRun> ended = new ArrayDeque<>();
  private Aim aim;
  private UplinkRequest uplink;
  private OptionalInt scramblingCode = OptionalInt.empty();
  private Optional<UplinkSetup> setup = Optional.empty();
  private Optional<RunningTest> running = Optional.empty();
  private int testCount;
  private boolean closed;

  /** It follows {@code samples} while it is to listen, and their carrier is the uplink's. */
  public UeSide(UeHost host, RecentSamples samples, UplinkRequest uplink, Aim aim) {
    this.host = host;
    this.uplink = uplink;
    this.aim = aim;
    keeper = new MonitorKeeper(samples, log, host::changed);
    steer();
  }

  /** The session calls it after each change of the generator, or of the receiver's use. */
  public synchronized void aim(Aim next) {
    aim = next;
    steer();
  }

  /**
   * Where the receiver must be to hear the UE of a cell on this carrier.
   *
   * @throws UtraException if that is not known
   */
  public synchronized double carrierHzFor(CarrierChoice downlink) {
    return setupOn(uplink, downlink).carrierHz();
  }

  public synchronized UeState state() {
    return new UeState(
        aim.listening(),
        setup.stream().mapToDouble(UplinkSetup::carrierHz).findAny(),
        uplink.carrierHz(),
        scramblingCode,
        log.heard(),
        log.warnings(),
        running.map(RunningTest::progress),
        List.copyOf(ended));
  }

  /**
   * As the instrument's own.
   *
   * @throws UtraException if it is refused, and then nothing has changed
   */
  public CompletableFuture<Void> apply(UeCommand command) {
    CompletableFuture<Void> done = CompletableFuture.completedFuture(null);
    if (command instanceof UeCommand.StartTest start) {
      done = start(start.test());
    } else if (command instanceof UeCommand.StopTest) {
      done = stopTest();
    } else if (command instanceof UeCommand.SetUplinkCarrier carrier) {
      done = setCarrier(carrier.hz());
    } else if (command instanceof UeCommand.SetScramblingCode code) {
      setScramblingCode(code.number());
    } else if (command instanceof UeCommand.ClearHeard) {
      log.clear();
    }
    host.changed();
    return done;
  }

  /** Switches a test's transmitter off at once. The future completes when no test runs. */
  public CompletableFuture<Void> stopTest() {
    Optional<RunningTest> test = running();
    test.ifPresent(RunningTest::stop);
    return test.map(one -> one.end().exceptionally(failure -> null))
        .orElseGet(() -> CompletableFuture.completedFuture(null));
  }

  /** Stops any test, and waits for its end. The caller must hold no lock that the host takes. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    stopTest().join();
    keeper.close();
  }

  private synchronized Optional<RunningTest> running() {
    return running;
  }

  private synchronized void setScramblingCode(OptionalInt number) {
    number.ifPresent(
        code -> Checks.requireInRange("uplink scrambling code", code, 0, MOST_SCRAMBLING_CODE));
    scramblingCode = number;
    steer();
  }

  private CompletableFuture<Void> setCarrier(OptionalDouble hz) {
    hz.ifPresent(host::requireReceivable);
    synchronized (this) {
      requireNoTest();
      UplinkRequest next = uplink.withCarrierHz(hz);
      if (aim.listening()) {
        setupOn(next, aim.carrier());
      }
      uplink = next;
      steer();
    }
    return host.uplinkMoved();
  }

  private CompletableFuture<Void> start(UeTestChoice choice) {
    requireNoTest();
    AirRequest request = host.testRequest();
    UplinkSetup known = presentSetup();
    UeTest test =
        new UeTest(choice.procedure(known.simulated()), request, host.testReception(), known);
    RunningTest started;
    synchronized (this) {
      requireNoTest();
      started = new RunningTest(++testCount, choice, test, log);
      running = Optional.of(started);
      steer();
    }
    Daemons.start("utra-ue-test", () -> run(started));
    return started.end().copy();
  }

  private void run(RunningTest test) {
    UeTestRun run = test.run(host);
    synchronized (this) {
      HeardLog.add(ended, run, MOST_TESTS_KEPT);
      running = Optional.empty();
      steer();
    }
    try {
      host.changed();
    } finally {
      run.failure()
          .ifPresentOrElse(test.end()::completeExceptionally, () -> test.end().complete(null));
    }
  }

  private synchronized void requireNoTest() {
    if (closed) {
      throw UtraException.badInput("the instrument is closed", "start it again");
    }
    if (running.isPresent()) {
      throw UtraException.badInput("a UE test is running", "wait for its end, or stop it");
    }
  }

  /** A stated full scale holds only at the gain of the start. */
  private synchronized UplinkSetup presentSetup() {
    return setupOn(
        aim.receiver().gainDb().isPresent() ? uplink.withoutFullScale() : uplink, aim.carrier());
  }

  private void steer() {
    try {
      setup = Optional.of(presentSetup());
    } catch (UtraException unknown) {
      // Whoever needs the carrier is refused with this.
      setup = Optional.empty();
    }
    keeper.want(
        setup
            .filter(any -> aim.listening() && running.isEmpty())
            .map(one -> new MonitorKeeper.Wish(aim.sent(), one, aim.pathLossDb(), scramblingCode)));
  }

  /** A radio that only receives may have been given the uplink's carrier alone. */
  private static UplinkSetup setupOn(UplinkRequest uplink, CarrierChoice downlink) {
    if (downlink.frequencyHz().isPresent()) {
      return uplink.on(downlink);
    }
    return uplink.on(
        new CarrierChoice(
            downlink.mode(),
            Optional.of(uplink.carrierHz().orElseThrow(UeSide::noCarrier)),
            Optional.empty(),
            Optional.empty()));
  }

  private static UtraException noCarrier() {
    return UtraException.badInput(
        "the uplink's carrier is not known", "set the generator's frequency, or the uplink's");
  }
}
