package utra.lab.session;

import java.io.OutputStream;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import utra.core.UtraException;
import utra.lab.Daemons;
import utra.lab.ModeTraits;
import utra.lab.band.CarrierChoice;
import utra.lab.instrument.AnalyserCommand;
import utra.lab.instrument.GeneratorCommand;
import utra.lab.instrument.InstrumentEvent;
import utra.lab.instrument.InstrumentState;
import utra.lab.instrument.LiveMeasurement;
import utra.lab.instrument.ReceiverSettings;
import utra.lab.instrument.UeCommand;
import utra.lab.instrument.analyser.LiveAnalyser;
import utra.lab.instrument.analyser.RecentSamples;
import utra.lab.instrument.generator.CellLibrary;
import utra.lab.instrument.generator.FirstWarmUp;
import utra.lab.instrument.generator.FolderLibrary;
import utra.lab.instrument.generator.GeneratorSettings;
import utra.lab.instrument.generator.PlannedSignal;
import utra.lab.instrument.generator.Sender;
import utra.lab.instrument.generator.SettingsEditor;
import utra.lab.instrument.generator.UserFolder;
import utra.lab.instrument.ue.UeSide;

/**
 * The one session behind the panel, SCPI and control lines. Any thread may use it.
 *
 * <p>{@code apply} refuses at once with a {@link UtraException} and changes nothing, or else gives
 * a future that completes when the change is on air or in effect. That fails if the radio does.
 */
public final class Instrument implements AutoCloseable {
  private final ExecutorService answers = Daemons.worker("utra-answers");
  private final ExecutorService eventThread = Daemons.worker("utra-events");
  private final EventPump events = new EventPump(eventThread);
  private final UserFolder folder;
  private final SessionRadios radios;
  private final Sender sender;
  private final SettingsEditor editor;
  private final CellLibrary cellFiles;
  private final Orders orders;
  private final ReceiverPlanner receiverPlanner;
  private final LiveAnalyser analyser;
  private final UeSide ue;
  private final RadioKeeper keeper;
  private final SessionView view;
  private final Optional<FirstWarmUp> warmUp;
  private final CompletableFuture<Void> ended = new CompletableFuture<>();

  /** Held while a command is worked out, which may take long. Off never waits for it. */
  private final Object editing = new Object();

  private Instrument(InstrumentSetup setup, SessionRadios radios) {
    this.radios = radios;
    folder = setup.folder();
    sender = new Sender(radios.sender().info(), radios.sender().capabilities(), setup.first());
    editor = new SettingsEditor(sender, setup.band(), setup.cellFile(), folder);
    orders = new Orders(Wanted.atStart(editor.first()));
    cellFiles = new FolderLibrary(editor, () -> orders.wanted().settings());
    warmUp =
        setup.warmsUp() && sender.prohibition().isEmpty()
            ? Optional.of(new FirstWarmUp(sender, editor))
            : Optional.empty();
    receiverPlanner =
        new ReceiverPlanner(
            radios, setup.receive(), sender.prohibition().isEmpty(), this::uplinkHzFor);
    RecentSamples ring = new RecentSamples();
    keeper =
        new RadioKeeper(
            sender,
            radios,
            orders,
            new ReceiverKeeper(radios.listener(), receiverPlanner, ring, orders::wake),
            answers,
            this::announce);
    ue =
        new UeSide(
            new RadioLender(sender, radios, orders, receiverPlanner, this::announceUe),
            ring,
            setup.uplink(),
            aim());
    view = new SessionView(sender, radios, orders, keeper, ue, folder);
    analyser =
        new LiveAnalyser(
            ring,
            setup.first().configuration().scenario().tables(),
            event ->
                events.post(
                    event.getClass(), () -> Optional.of(new InstrumentEvent.FromAnalyser(event))));
  }

  /**
   * Opens the radios, with the output off and the receiver on the cells.
   *
   * @throws UtraException if a radio cannot be opened, or the first settings do not fit it
   */
  public static Instrument open(InstrumentSetup setup) {
    SessionRadios radios = SessionRadios.open(setup.radios());
    try {
      Instrument instrument = new Instrument(setup, radios);
      instrument.start();
      return instrument;
    } catch (RuntimeException | Error e) {
      radios.close();
      throw e;
    }
  }

  public InstrumentState state() {
    return new InstrumentState(
        view.hardware(), view.generator(), view.receiver(), analyser.state(), ue.state());
  }

  /** Off has taken effect when this returns. */
  public CompletableFuture<Void> apply(GeneratorCommand command) {
    if (command instanceof GeneratorCommand.SetOutput output) {
      return output.on() ? switchOn() : switchOff();
    }
    CompletableFuture<Void> ready = CompletableFuture.completedFuture(null);
    if (command instanceof GeneratorCommand.Reset) {
      ready = switchOff();
      orders.forgetFailure();
    } else {
      requireNoTest();
    }
    synchronized (editing) {
      GeneratorSettings next = editor.edit(orders.wanted().settings(), command);
      return CompletableFuture.allOf(ready, change(now -> now.with(next)));
    }
  }

  public CompletableFuture<Void> apply(AnalyserCommand command) {
    if (!(command instanceof AnalyserCommand.OfReceiver ofReceiver)) {
      return analyser.apply(command);
    }
    synchronized (editing) {
      Wanted before = orders.wanted();
      ReceiverSettings next = ofReceiver.applyTo(before.receiver());
      receiverPlanner.check(next, before.settings().signal());
      return CompletableFuture.allOf(change(now -> now.with(next)), analyser.apply(command));
    }
  }

  public CompletableFuture<Void> apply(UeCommand command) {
    if (command instanceof UeCommand.StopTest) {
      return ue.apply(command);
    }
    synchronized (editing) {
      return ue.apply(command);
    }
  }

  /**
   * One measurement, of samples that come after every earlier change is on air.
   *
   * @throws UtraException if there will be no samples, with the reason
   */
  public CompletableFuture<LiveMeasurement> measure() {
    if (analyser.state().recording().isPresent()
        || receiverPlanner.plan(orders.wanted()).isEmpty()) {
      return analyser.measure();
    }
    return orders
        .change(UnaryOperator.identity())
        .thenCompose(
            settled ->
                keeper
                    .doing()
                    .hindrance()
                    .map(CompletableFuture::<LiveMeasurement>failedFuture)
                    .orElseGet(analyser::measure));
  }

  /** As {@link LiveAnalyser#setWatched}. */
  public void setWatched(boolean on) {
    analyser.setWatched(on);
  }

  /** As {@link LiveAnalyser#saveLastSecond(OutputStream)}. */
  public double saveLastSecond(OutputStream archive) {
    return analyser.saveLastSecond(archive);
  }

  /** Calls the listener on the events' own thread, until the result is run. */
  public Runnable listen(Consumer<InstrumentEvent> listener) {
    return events.listen(listener);
  }

  public CellLibrary cellFiles() {
    return cellFiles;
  }

  public UserFolder folder() {
    return folder;
  }

  /** Switches off first, and returns with the radios closed. It may be called more than once. */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Closing the UE's side waits for the test.
  public void close() {
    try {
      ue.stopTest();
      orders.close();
    } finally {
      radios.close();
    }
    warmUp.ifPresent(FirstWarmUp::stop);
    ended.join();
    ue.close();
    analyser.close();
    answers.shutdown();
    eventThread.shutdown();
  }

  /** As {@link #apply}, but gives the frame of the change as soon as that is known. */
  CompletableFuture<Long> schedule(GeneratorCommand.Adjust change) {
    CompletableFuture<Void> onAir = apply(change);
    CompletableFuture<Long> frame = keeper.frameOfOrders();
    return onAir.thenCompose(done -> frame).applyToEither(frame, known -> known);
  }

  int firstSfn() {
    return sender.first().configuration().firstSfn();
  }

  static UtraException closedAlready() {
    return UtraException.streamFailed("the instrument is closed", "start it again", null);
  }

  private void start() {
    // The bench waits for its samples, and so may start cold.
    keeper.hold(warmUp.isPresent() && !sender.info().simulated());
    Daemons.start("utra-radios", keeper, () -> ended.complete(null));
    warmUp.ifPresent(
        job -> Daemons.start("utra-warm-up", () -> view.warn(job.run()), () -> keeper.hold(false)));
  }

  private CompletableFuture<Void> switchOn() {
    requireNoTest();
    CompletableFuture<Void> on = orders.change(now -> now.switched(!now.lent()));
    announce();
    return on;
  }

  private CompletableFuture<Void> switchOff() {
    // The test hears of it first, so that it does not take the end of its radios for a failure.
    CompletableFuture<Void> testOver = ue.stopTest();
    CompletableFuture<Void> off = orders.switchOff();
    announce();
    return CompletableFuture.allOf(testOver, off);
  }

  private void requireNoTest() {
    if (view.isTesting()) {
      throw UtraException.badInput("a UE test has the generator", "wait for its end, or stop it");
    }
  }

  /** The caller holds {@link #editing}. */
  private CompletableFuture<Void> change(UnaryOperator<Wanted> change) {
    CompletableFuture<Void> done = orders.change(change);
    UeSide.Aim aim = aim();
    ue.aim(aim);
    analyser.setDownlink(!aim.listening() || ModeTraits.of(aim.sent().mode()).hasTimeSlots());
    announceUe();
    return done;
  }

  private UeSide.Aim aim() {
    Wanted wanted = orders.wanted();
    PlannedSignal signal = wanted.settings().signal();
    return new UeSide.Aim(
        signal.configuration().scenario(),
        signal.carrier(),
        sender.first().level().pathLossDb(),
        wanted.receiver());
  }

  private double uplinkHzFor(CarrierChoice downlink) {
    return ue.carrierHzFor(downlink);
  }

  private void announce() {
    events.post(InstrumentEvent.GeneratorChanged.class, view::generatorNews);
    events.post(InstrumentEvent.GeneratorProgressed.class, view::progressNews);
    events.post(InstrumentEvent.ReceiverChanged.class, view::receiverNews);
  }

  private void announceUe() {
    events.post(
        InstrumentEvent.UeChanged.class,
        () -> Optional.of(new InstrumentEvent.UeChanged(ue.state())));
    announce();
  }
}
