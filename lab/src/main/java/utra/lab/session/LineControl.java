package utra.lab.session;

import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import utra.core.Sfn;
import utra.core.UtraException;
import utra.lab.Daemons;
import utra.lab.air.Answer;
import utra.lab.air.ControlCommand;
import utra.lab.air.ControlLines;
import utra.lab.air.ControlReader;
import utra.lab.air.Level;
import utra.lab.instrument.GeneratorCommand;
import utra.lab.instrument.GeneratorState;
import utra.lab.instrument.Problem;

/** The lines of {@code tx --control}, and their answers, as a front end of the instrument. */
public final class LineControl {
  private LineControl() {}

  /** Answers each line in order, on a thread of its own, until the input ends. */
  public static void start(Instrument instrument, InputStream lines, Consumer<Answer> answers) {
    Daemons.start(
        "utra-control", new ControlReader(lines, line -> answer(instrument, line), answers));
  }

  /** As in {@code tx}, it comes once the frame is known, before that is on air. */
  private static Answer answer(Instrument instrument, String line) {
    try {
      ControlCommand command = ControlLines.parse(line);
      List<String> known = instrument.state().generator().warnings();
      long frame = instrument.schedule(new GeneratorCommand.Adjust(command)).join();
      GeneratorState now = instrument.state().generator();
      return new Answer.Accepted(
          line,
          Sfn.ofFrame(instrument.firstSfn() + frame),
          frame,
          Optional.of(level(now.level())).filter(any -> setsLevel(command)),
          now.warnings().stream().filter(warning -> !known.contains(warning)).toList());
    } catch (UtraException e) {
      return new Answer.Refused(line, e.problem(), e.cure());
    } catch (CompletionException e) {
      UtraException failure = Problem.asFailure(e.getCause() == null ? e : e.getCause());
      return new Answer.Refused(line, failure.problem(), failure.cure());
    }
  }

  private static boolean setsLevel(ControlCommand command) {
    return command instanceof ControlCommand.SetLevel
        || command instanceof ControlCommand.SetGain
        || command instanceof ControlCommand.SetBackoff;
  }

  private static Level level(GeneratorState.OutputLevel set) {
    return new Level(
        set.gainDb(),
        set.backoffDb(),
        Double.isFinite(set.dbm()) ? OptionalDouble.of(set.dbm()) : OptionalDouble.empty(),
        set.calibrated());
  }
}
