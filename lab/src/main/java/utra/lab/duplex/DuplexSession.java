package utra.lab.duplex;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import utra.core.SampleFormat;
import utra.core.UtraException;
import utra.dsp.kernel.Kernels;
import utra.lab.air.AirListener;
import utra.lab.air.AirRequest;
import utra.lab.air.AirSummary;
import utra.lab.air.AppliedChange;
import utra.lab.air.ControlCommand;
import utra.lab.air.OnAir;
import utra.lab.air.ReadyTransmission;
import utra.lab.air.SessionThreads;
import utra.lab.live.CentredSource;
import utra.lab.live.ReceiveRequest;
import utra.lab.live.Reception;
import utra.sdr.Radio;

/** A transmission with a receiver beside it. All the rules of {@link OnAir} hold. */
public final class DuplexSession {
  private final AirRequest send;
  private final OnAir onAir;
  private final ReceiveRequest receive;
  private final double receivedCarrierHz;

  /**
   * Makes every refusal that needs no radio.
   *
   * @throws UtraException if the request must not or cannot be met
   */
  public DuplexSession(AirRequest send, ReceiveRequest receive, double receivedCarrierHz) {
    this.send = send;
    this.receive = receive;
    this.receivedCarrierHz = receivedCarrierHz;
    onAir = new OnAir(send);
  }

  /**
   * Sends while {@code work} reads, on the caller's thread. The end or the failure of either ends
   * both, and leaves the radios off and closed.
   *
   * @return empty if it was stopped during its start
   */
  public Optional<AirSummary> run(
      DuplexRadios radios, AirListener listener, Consumer<ReceivedStream> work) {
    try (Radio sender = radios.sender().get()) {
      if (radios.listener().isEmpty()) {
        return run(sender, sender, receptionOnSender(sender), listener, work);
      }
      try (Radio receiver = radios.listener().get().get()) {
        requireReceiver(receiver);
        // A simulated radio must not run ahead of the other.
        sender.keepPace();
        receiver.keepPace();
        receiver.warnings().forEach(listener::warning);
        Reception reception = receive.on(receiver.capabilities(), listener::warning);
        return run(sender, receiver, reception, listener, work);
      }
    }
  }

  /** As {@link OnAir#apply}. */
  public AppliedChange apply(ControlCommand command) {
    return onAir.apply(command);
  }

  /**
   * Switches the transmitter off at once, and ends the received samples. Any thread may call it.
   */
  public void stop() {
    onAir.stop();
  }

  private Optional<AirSummary> run(
      Radio sender,
      Radio receiver,
      Reception reception,
      AirListener listener,
      Consumer<ReceivedStream> work) {
    Optional<ReadyTransmission> ready = onAir.prepare(sender, Optional.empty(), listener);
    if (ready.isEmpty()) {
      return Optional.empty();
    }
    // The receiver goes first: some radios count time only while they receive.
    try (CentredSource source =
        new CentredSource(
            receiver, reception, receivedCarrierHz, SampleFormat.CF32, Kernels.scalar())) {
      @SuppressWarnings("ReferenceEquality") // One open radio is one object.
      boolean oneRadio = sender == receiver;
      StreamAlignment alignment =
          new StreamAlignment(ready.get(), source.stream(), source.sampleRateHz(), oneRadio);
      ReceivedStream received = new ReceivedStream(source, source.stream(), alignment);
      return Optional.of(sendDuring(ready.get(), received, work));
    }
  }

  private AirSummary sendDuring(
      ReadyTransmission ready, ReceivedStream received, Consumer<ReceivedStream> work) {
    AtomicReference<AirSummary> summary = new AtomicReference<>();
    SessionThreads threads = new SessionThreads(this::stop);
    Thread sending =
        threads.start(
            "send",
            () -> {
              try {
                summary.set(ready.run().get());
              } finally {
                received.samples().close();
              }
            });
    try {
      work.accept(received);
    } finally {
      stop();
      threads.await(sending);
      // A transmitter's failure is the cause of whatever the reader made of its end.
      threads.throwFailure();
    }
    return Optional.ofNullable(summary.get())
        .orElseThrow(() -> UtraException.streamFailed("it was interrupted", "start again", null));
  }

  /** Most radios have one sample clock for both directions. */
  private Reception receptionOnSender(Radio radio) {
    if (!radio.capabilities().fullDuplex()) {
      throw UtraException.badInput(
          "the " + radio.info().name() + " cannot send and receive at once",
          "name a second radio with --listen");
    }
    requireReceiver(radio);
    double rateHz = send.on(radio.capabilities()).radio().sampleRateHz();
    if (receive.sampleRateHz().orElse(rateHz) != rateHz) {
      throw UtraException.badInput(
          "one radio sends and receives at one rate", "give both the same, or use --listen");
    }
    return new ReceiveRequest(receive.settings(), OptionalDouble.of(rateHz), receive.tuneOffsetHz())
        .on(radio.capabilities(), note -> {});
  }

  private void requireReceiver(Radio radio) {
    radio
        .capabilities()
        .receiver()
        .orElseThrow(
            () ->
                UtraException.badInput(
                    "the " + radio.info().name() + " cannot receive", "use another radio"))
        .requireFrequency(receivedCarrierHz);
  }
}
