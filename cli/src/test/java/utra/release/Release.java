package utra.release;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import utra.cli.Run;

/**
 * What the release wrote, and the command that is held to it. docs/how-it-works/testing.md tells of
 * the properties {@code release.only}, {@code release.write} and {@code release.launcher}.
 */
final class Release {
  static final Path ROOT = Path.of(System.getProperty("utra.root"));
  static final Path FOLDER = ROOT.resolve("cli/src/test/resources/utra/release");

  private static final String LAUNCHER = System.getProperty("release.launcher", "");

  private Release() {}

  /**
   * Runs commands that "|" joins, and gives the outcome of the last. Spaces part the arguments, and
   * {@code @/} stands for {@link #FOLDER}.
   */
  static Run utra(String commands) {
    return utra(new byte[0], commands);
  }

  static Run utra(byte[] stdin, String commands) {
    String[] parts = commands.split("\\|", 2);
    Run first =
        LAUNCHER.isEmpty()
            ? Run.piped(stdin, words(parts[0]).toArray(String[]::new))
            : process(stdin, FOLDER, List.of(), parts[0]);
    return parts.length == 1 ? first : utra(first.hasStatus(0).out, parts[1]);
  }

  /**
   * Runs a command in a JVM of its own, as one must that reads the configuration folder.
   *
   * @param wrapper a program that runs the command, with its arguments
   */
  static Run process(byte[] stdin, Path folder, List<String> wrapper, String command) {
    List<String> words = new ArrayList<>(wrapper);
    if (LAUNCHER.isEmpty()) {
      words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      words.addAll(List.of("--add-modules", "jdk.incubator.vector"));
      words.addAll(List.of("-cp", System.getProperty("java.class.path"), "utra.cli.Main"));
    } else {
      words.add(LAUNCHER);
    }
    words.addAll(words(command));
    try {
      return Run.asProcess(stdin, folder, new ProcessBuilder(words));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  static List<String> words(String command) {
    return Stream.of(command.strip().split(" +"))
        .map(word -> word.replace("@/", FOLDER + "/"))
        .toList();
  }

  static boolean isChosen(String name) {
    return Pattern.compile(System.getProperty("release.only", "")).matcher(name).find();
  }

  /** The lines of a file in {@link #FOLDER}, but for empty ones and comments. */
  static List<String> lines(String name) throws IOException {
    return Files.readAllLines(FOLDER.resolve(name)).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .toList();
  }

  /** With {@code -Drelease.write}, what was just made becomes what is expected. */
  static void writeIfAsked(String name, Collection<String> lines) throws IOException {
    if (System.getProperty("release.write") != null) {
      Files.write(FOLDER.resolve(name), lines);
    }
  }
}
