package utra.cli;

import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import utra.lab.file.FileRole;
import utra.lab.file.JobFiles;

/** Finds the files on a command line, so that no command need check its outputs itself. */
final class FileArguments {
  private FileArguments() {}

  /**
   * Adds them, and stdout, before the command runs.
   *
   * @throws utra.core.UtraException if an output is an input
   */
  static void addTo(JobFiles files, ParseResult parsed) {
    files.add(FileRole.WRITES_FILE, Values.STANDARD_STREAM, "stdout");
    for (CommandLine command : parsed.asCommandLineList()) {
      // The parser lists an argument once for each of its values.
      for (ArgSpec argument : new LinkedHashSet<>(command.getParseResult().matchedArgs())) {
        roleOf(argument)
            .ifPresent(
                role ->
                    pathsIn(argument.getValue())
                        .forEach(path -> files.add(role, path, labelOf(argument))));
      }
    }
    files.spareConfiguration();
  }

  /** Empty for an argument that names no file. */
  static Optional<FileRole> roleOf(ArgSpec argument) {
    Optional<FileRole> role =
        argument.userObject() instanceof Field field
            ? Optional.ofNullable(field.getAnnotation(FileArgument.class)).map(FileArgument::value)
            : Optional.empty();
    if (role.isEmpty() && List.of(argument.auxiliaryTypes()).contains(Path.class)) {
      throw new IllegalStateException(labelOf(argument) + " lacks its @FileArgument");
    }
    return role;
  }

  static String labelOf(ArgSpec argument) {
    return argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
  }

  private static Stream<Path> pathsIn(Object value) {
    if (value instanceof Boolean isOn) {
      return isOn ? Stream.of(Values.STANDARD_STREAM) : Stream.empty();
    }
    if (value instanceof Optional<?> optional) {
      return optional.stream().map(Path.class::cast);
    }
    return value instanceof List<?> all
        ? all.stream().map(Path.class::cast)
        : Stream.of((Path) value);
  }
}
