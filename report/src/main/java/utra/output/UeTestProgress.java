package utra.output;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import utra.lab.text.Decimals;
import utra.lab.uetest.UeTestEvent;
import utra.lab.uetest.UeTestResult;
import utra.lab.uetest.UplinkSetup;

/** Shows on stderr how far a test of a UE has got. */
public final class UeTestProgress implements Consumer<UeTestEvent> {
  private static final int SECONDS_PER_LINE_IN_A_LOG = 10;

  private final Printer printer;
  private final boolean terminal;
  private Optional<UeTestEvent.Waiting> waiting = Optional.empty();

  /** On a terminal, the running time is redrawn. */
  public UeTestProgress(Printer printer, boolean terminal) {
    this.printer = printer;
    this.terminal = terminal;
  }

  public void begin(UplinkSetup uplink) {
    printer.status(
        AirReports.line(
            "Uplink",
            UeTestText.megahertz(uplink.carrierHz())
                + ", within "
                + Decimals.plain(uplink.maxPpm())
                + " ppm"));
  }

  @Override
  public void accept(UeTestEvent event) {
    if (event instanceof UeTestEvent.Waiting wait) {
      waiting = Optional.of(wait);
      show(event);
    } else if (event instanceof UeTestEvent.Heard heard) {
      // Only the burst that ends a wait, since a ramp would fill the screen.
      if (waiting.filter(wait -> wait.isEndedBy(heard.burst())).isPresent()) {
        waiting = Optional.empty();
        show(event);
      }
    } else if (event instanceof UeTestEvent.Elapsed elapsed) {
      String text = waiting.map(wait -> "still " + UeTestStep.waitingFor(wait)).orElse("listening");
      if (terminal) {
        printer.redraw(
            AirReports.line(
                (long) elapsed.seconds() + " s", waiting.isPresent() ? "waiting" : text));
      } else if ((long) elapsed.seconds() % SECONDS_PER_LINE_IN_A_LOG == 0) {
        say(new UeTestStep(OptionalDouble.of(elapsed.seconds()), text));
      }
    } else {
      show(event);
    }
  }

  public void end(UeTestResult result) {
    printer.status(
        AirReports.line("Off air", "after " + Decimals.duration(result.course().seconds())));
  }

  private void show(UeTestEvent event) {
    UeTestStep.of(event).ifPresent(this::say);
  }

  private void say(UeTestStep step) {
    String time =
        step.seconds().isPresent() ? Decimals.fixed(step.seconds().getAsDouble(), 2) + " s" : "";
    printer.status(AirReports.line(time, step.text()));
  }
}
