package utra.cli;

import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import utra.core.UtraException;

/** Keeps the options of {@code tx} that mean nothing in {@code serve} out of its help. */
final class UnservedOptions implements IModelTransformer {
  private static final String UNTIL_STOPPED = "it runs until it is stopped";

  private static final Map<String, String> REASONS =
      Map.of(
          "--frames",
          UNTIL_STOPPED,
          "--duration",
          UNTIL_STOPPED,
          "--trigger",
          "the output's switch starts the signal",
          "--uplink",
          "it sends cells, and 'utra tx' sends a UE's signal");

  @Override
  public CommandSpec transform(CommandSpec command) {
    REASONS.keySet().forEach(name -> hide(command, name));
    return command;
  }

  /** Takes a mixin's option out of one command's help. It is still parsed. */
  static void hide(CommandSpec command, String name) {
    OptionSpec option = Objects.requireNonNull(command.findOption(name));
    command.remove(option).addOption(option.toBuilder().hidden(true).build());
  }

  static void refuse(ParseResult given) {
    for (OptionSpec option : given.matchedOptions()) {
      String reason = REASONS.get(option.longestName());
      if (reason != null) {
        throw UtraException.badInput(
            option.longestName() + " means nothing in serve", "leave it out: " + reason);
      }
    }
  }
}
