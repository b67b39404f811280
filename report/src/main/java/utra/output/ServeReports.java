package utra.output;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;
import utra.core.UtraException;
import utra.lab.Daemons;
import utra.lab.air.Answer;
import utra.lab.instrument.GeneratorState;
import utra.lab.instrument.Hardware;
import utra.lab.instrument.InstrumentEvent;
import utra.lab.instrument.InstrumentState;
import utra.lab.instrument.Problem;
import utra.lab.session.Instrument;
import utra.lab.text.Decimals;

/**
 * Prints a served instrument: words on stderr, and its addresses, answers and JSON on stdout. It
 * has a thread of its own, so that a pipe which nobody reads holds up nothing else.
 */
public final class ServeReports implements AutoCloseable {
  private static final int CHANGES_KEPT = 256;
  private static final long STATUS_NANOS = SECONDS.toNanos(1);

  private final Printer printer;
  private final boolean json;
  private final Runnable onReaderGone;
  private final BlockingQueue<GeneratorState> changes = new ArrayBlockingQueue<>(CHANGES_KEPT);
  private @Nullable Thread thread;
  private volatile @Nullable UtraException stdoutFailure;

  // What has been told so far.
  private boolean on;
  private Optional<Problem> failure = Optional.empty();
  private List<String> warnings = List.of();
  private long underruns;

  public ServeReports(Printer printer, boolean json, Runnable onReaderGone) {
    this.printer = printer;
    this.json = json;
    this.onReaderGone = onReaderGone;
  }

  /** Call it once both ports listen. */
  public void begin(Instrument instrument, URI panel, InetSocketAddress scpi) {
    instrument.listen(
        event -> {
          if (event instanceof InstrumentEvent.GeneratorChanged changed) {
            changes.offer(changed.state());
          }
        });
    InstrumentState state = instrument.state();
    Hardware hardware = state.hardware();
    say("Radio", hardware.name());
    hardware.listener().ifPresent(name -> say("Listener", name));
    say(
        "Output",
        hardware
            .cannotSend()
            .map(why -> "off for good, so it only receives: " + words(why))
            .orElse("off; Ctrl-C switches off and ends"));
    show(state.generator());
    if (json) {
      emit(
          AirJson.event("listening")
              .put("url", panel.toString())
              .put("port", panel.getPort())
              .put("scpi", visaResource(scpi))
              .put("scpi_port", scpi.getPort())
              .put("may_send", hardware.maySend())
              .line());
    } else {
      emit(AirReports.line("Panel", panel.toString()), AirReports.line("SCPI", visaResource(scpi)));
    }
    thread = Daemons.start("utra-reports", () -> follow(instrument));
  }

  public void answer(Answer answer) {
    emit(AirReports.render(answer, json));
  }

  /** Tells a script of a failure. Its line on stderr is the caller's to print. */
  public void fail(UtraException thrown) {
    if (json && !printer.hasFailed()) {
      emit(AirJson.error(thrown));
    }
  }

  /**
   * Call it once the radios are off.
   *
   * @throws UtraException if stdout has failed, other than by its reader's going
   */
  @Override
  public void close() {
    if (thread != null) {
      thread.interrupt();
      say("Stopped", "the output is off");
    }
    UtraException thrown = stdoutFailure;
    if (thrown != null) {
      throw thrown;
    }
  }

  private void follow(Instrument instrument) {
    try {
      while (true) {
        long due = System.nanoTime() + STATUS_NANOS;
        for (long left = STATUS_NANOS; left > 0; left = due - System.nanoTime()) {
          Optional.ofNullable(changes.poll(left, NANOSECONDS)).ifPresent(this::show);
        }
        showStatus(instrument.state().generator());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void show(GeneratorState state) {
    state.warnings().stream().filter(one -> !warnings.contains(one)).forEach(printer::warning);
    warnings = state.warnings();
    boolean failed = state.failure().isPresent() && !state.failure().equals(failure);
    failure = state.failure();
    if (state.output().isOn() == on && !failed) {
      return;
    }
    on = state.output().isOn();
    say("Output", on ? "on, " + carrierAndLevel(state) : "off");
    failure.ifPresent(why -> printer.error(why.problem(), why.cure()));
    if (json) {
      emit(output("output", state).put("error", failure.map(ServeReports::words)).line());
    }
  }

  private void showStatus(GeneratorState state) {
    GeneratorState.Progress progress = state.progress();
    if (progress.underruns() > underruns) {
      printer.warning("underruns since the output was switched on: " + progress.underruns());
    }
    underruns = progress.underruns();
    if (json) {
      emit(
          output("status", state)
              .put("on_air_s", progress.seconds(), 3)
              .put("sfn", progress.sfn())
              .put("clipped_samples", progress.clippedSamples())
              .put("underruns", progress.underruns())
              .line());
    }
  }

  private static JsonObject output(String kind, GeneratorState state) {
    return AirJson.event(kind)
        .put("on", state.output().isOn())
        .put("freq_hz", state.tuning().frequencyHz(), 3)
        .put("level_dbm", state.level().dbm(), 2)
        .put("calibrated", state.level().calibrated());
  }

  private static String carrierAndLevel(GeneratorState state) {
    return "%s MHz, %s dBm%s"
        .formatted(
            Decimals.upTo(state.tuning().frequencyHz() / 1e6, 6),
            Decimals.upTo(state.level().dbm(), 2),
            state.level().calibrated() ? "" : " (uncalibrated)");
  }

  /** A server on all addresses is named by its loopback one. */
  private static String visaResource(InetSocketAddress scpi) {
    InetAddress address =
        scpi.getAddress().isAnyLocalAddress()
            ? InetAddress.getLoopbackAddress()
            : scpi.getAddress();
    String host = address.getHostAddress();
    return "TCPIP::%s::%s::SOCKET"
        .formatted(address instanceof Inet6Address ? "[" + host + "]" : host, scpi.getPort());
  }

  private static String words(Problem problem) {
    return problem.problem() + "; " + problem.cure();
  }

  /** A script that has died must not leave a transmitter on. */
  private void emit(String... lines) {
    try {
      if (printer.result(List.of(lines))) {
        return;
      }
    } catch (UtraException e) {
      stdoutFailure = e;
    }
    onReaderGone.run();
  }

  private void say(String label, String text) {
    printer.status(AirReports.line(label, text));
  }
}
