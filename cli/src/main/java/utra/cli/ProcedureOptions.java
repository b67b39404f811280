package utra.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import picocli.CommandLine.Option;
import utra.core.UtraException;
import utra.lab.uetest.AccessProcedure;
import utra.lab.uetest.Patience;
import utra.lab.uetest.ReselectionProcedure;
import utra.lab.uetest.SensitivityProcedure;
import utra.lab.uetest.UeProcedure;

/** Which test {@code test} runs, how long it waits, and its own limits. */
final class ProcedureOptions {
  private static final String ACCESS = "access";
  private static final String SENSITIVITY = "sensitivity";
  private static final String RESELECTION = "reselection";

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = Values.Seconds.class,
      description =
          "How long to wait for the UE's first call. Default: 5min; on sim, 4s of signal.")
  Optional<Double> timeoutSeconds = Optional.empty();

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      converter = Values.Seconds.class,
      description =
          "The same for a call at each level, or after the swap. Default: 2min; on sim, 2.5s.")
  Optional<Double> waitSeconds = Optional.empty();

  @Option(
      names = "--max-sensitivity",
      paramLabel = "DBM",
      converter = Values.Dbm.class,
      description = "sensitivity: fail if the UE needs a higher Ior.")
  Optional<Double> maxSensitivityDbm = Optional.empty();

  @Option(
      names = "--difference",
      paramLabel = "DB",
      converter = Values.Decibels.class,
      description = "reselection: between the cells. Default: 4 dB over Qhyst and Qoffset.")
  Optional<Double> differenceDb = Optional.empty();

  @Option(
      names = "--max-time",
      paramLabel = "TIME",
      converter = Values.Seconds.class,
      description = "reselection: fail if the call comes later after the swap.")
  Optional<Double> maxSeconds = Optional.empty();

  UeProcedure procedure(String test, Patience usual) {
    Patience first = timeoutSeconds.map(usual::withFirstCall).orElse(usual);
    Patience patience = waitSeconds.map(first::withNextCall).orElse(first);
    UeProcedure procedure =
        switch (test.toLowerCase(Locale.ROOT)) {
          case ACCESS -> new AccessProcedure(patience);
          case SENSITIVITY -> new SensitivityProcedure(patience, stated(maxSensitivityDbm));
          case RESELECTION ->
              new ReselectionProcedure(patience, stated(differenceDb), stated(maxSeconds));
          default ->
              throw UtraException.badInput(
                  "there is no test '" + test + "'", "use access, sensitivity or reselection");
        };
    requireFor(procedure, "--wait", waitSeconds, SENSITIVITY, RESELECTION);
    requireFor(procedure, "--max-sensitivity", maxSensitivityDbm, SENSITIVITY);
    requireFor(procedure, "--difference", differenceDb, RESELECTION);
    requireFor(procedure, "--max-time", maxSeconds, RESELECTION);
    return procedure;
  }

  static OptionalDouble stated(Optional<Double> option) {
    return option.map(OptionalDouble::of).orElse(OptionalDouble.empty());
  }

  private static void requireFor(
      UeProcedure procedure, String name, Optional<Double> value, String... tests) {
    if (value.isPresent() && !List.of(tests).contains(procedure.name())) {
      throw UtraException.badInput(name + " is for " + String.join(" and ", tests), "leave it out");
    }
  }
}
