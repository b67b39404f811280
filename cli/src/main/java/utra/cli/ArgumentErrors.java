package utra.cli;

import java.util.List;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import utra.core.UtraException;

/** Puts picocli's complaints in the form of all others: a cause and a cure. */
final class ArgumentErrors {
  private ArgumentErrors() {}

  static UtraException explain(ParameterException e) {
    String help = "see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    if (e.getCause() instanceof UtraException value && e.getArgSpec() != null) {
      return UtraException.badInput(
          FileArguments.labelOf(e.getArgSpec()) + " " + value.problem(), value.cure());
    }
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      return unmatched(unmatched, help);
    }
    // A misspelt option is the likelier reason why a required one is missing.
    List<String> strays = e.getCommandLine().getUnmatchedArguments();
    if (!strays.isEmpty()) {
      return unmatched(new UnmatchedArgumentException(e.getCommandLine(), strays), help);
    }
    if (e instanceof OverwrittenOptionException twice) {
      return UtraException.badInput(
          FileArguments.labelOf(twice.getOverwritten()) + " is given twice", "keep one of them");
    }
    if (e instanceof MissingParameterException missing && !missing.getMissing().isEmpty()) {
      ArgSpec first = missing.getMissing().get(0);
      return first instanceof OptionSpec option
          ? UtraException.badInput(
              option.shortestName() + " " + option.paramLabel() + " is missing, or has no value",
              "add it, or " + help)
          : UtraException.badInput(first.paramLabel() + " is missing", "add it, or " + help);
    }
    return UtraException.badInput(String.valueOf(e.getMessage()), help);
  }

  private static UtraException unmatched(UnmatchedArgumentException e, String help) {
    String argument = e.getUnmatched().get(0);
    boolean isOption = argument.startsWith("-") && argument.length() > 1;
    String kind = e.getCommandLine().getParent() == null ? "unknown command" : "extra argument";
    List<String> near = e.getSuggestions();
    return UtraException.badInput(
        (isOption ? "unknown option" : kind) + " '" + argument + "'",
        near.isEmpty() ? help : "try " + String.join(" or ", near) + ", or " + help);
  }
}
