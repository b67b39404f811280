package utra.cli;

import java.util.Optional;
import picocli.CommandLine.Option;
import utra.core.Scenario;
import utra.core.UtraException;

/** The options of {@code tx} that copy its cells onto several carriers. */
final class CarrierOptions {
  @Option(
      names = "--carriers",
      paramLabel = "N",
      description =
          "Send N copies about the centre, 1 to 32, with other scrambling codes and staggered timing. They share the level.")
  Optional<Integer> count = Optional.empty();

  @Option(
      names = "--spacing",
      paramLabel = "HZ",
      converter = Values.Hertz.class,
      description = "From one carrier to the next. Default: 5M; in tdd128 1.6M.")
  Optional<Double> spacingHz = Optional.empty();

  Scenario appliedTo(Scenario scenario) {
    if (count.isEmpty()) {
      if (spacingHz.isPresent()) {
        throw UtraException.badInput("--spacing has no carriers to space", "add --carriers N");
      }
      return scenario;
    }
    Scenario.Builder copied = scenario.toBuilder().carriers(count.get());
    spacingHz.ifPresent(copied::carrierSpacingHz);
    return copied.build();
  }
}
