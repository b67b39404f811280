package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/**
 * Runs commands in a folder under {@code native/emulate} or {@code native/mock-soapy}. Texts are
 * split at spaces.
 */
public final class Emulation {
  private static final int MOST_RUNS = 3;
  private static final Path ROOT = Path.of(System.getProperty("utra.root"));

  private final String script;
  private final Path folder;
  private final List<String> options;
  private Duration patience = Duration.ofMinutes(2);
  private Predicate<Outcome> disturbed = run -> false;
  private Meanwhile meanwhile = command -> {};

  /** What a test does to a command that runs. Its stdin is closed afterwards. */
  public interface Meanwhile {
    void act(Process command) throws IOException, InterruptedException;
  }

  Emulation(Path folder, String options) {
    this(Tools.EMULATOR, "native/emulate", folder, options);
  }

  /** The radios of the mock SoapySDR module, with options such as {@code --radio b200}. */
  public static Emulation ofMockModule(Path folder, String options) {
    return new Emulation(Tools.MOCK_MODULE, "native/mock-soapy", folder, options);
  }

  private Emulation(Tools tools, String script, Path folder, String options) {
    tools.require();
    this.script = script;
    this.folder = folder;
    this.options = words(options);
  }

  public Emulation meanwhile(Meanwhile action) {
    meanwhile = action;
    return this;
  }

  public Emulation waitingUpTo(Duration time) {
    patience = time;
    return this;
  }

  /**
   * A busy machine can make any program late. A run that shows such signs is made again, twice at
   * most, and the test judges the last.
   */
  public Emulation repeatingIf(Predicate<Outcome> signsOfBusyMachine) {
    disturbed = signsOfBusyMachine;
    return this;
  }

  public Emulation repeatingIfItFallsShort() {
    return repeatingIf(run -> !run.events("shortfall").isEmpty());
  }

  public Outcome utra(String arguments) throws IOException, InterruptedException {
    return run(List.of(ROOT.resolve("utra").toString()), arguments);
  }

  /** Starts it through another program, such as one that sets a limit. */
  Outcome utraUnder(String program, String arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(words(program));
    command.add(ROOT.resolve("utra").toString());
    return run(command, arguments);
  }

  Outcome hackrfTool(String command) throws IOException, InterruptedException {
    Tools.HACKRF.require();
    return run(List.of(), command);
  }

  /** Runs a test's main class on the packaged jar. */
  public Outcome java(String jvmOptions, Class<?> main, String arguments)
      throws IOException, InterruptedException {
    List<String> java = new ArrayList<>();
    java.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    java.addAll(words(jvmOptions));
    Path target = ROOT.resolve("cli/target");
    String classes = target.resolve("utra.jar") + ":" + target.resolve("test-classes");
    java.addAll(List.of("-cp", classes, main.getName()));
    return run(java, arguments);
  }

  private Outcome run(List<String> program, String arguments)
      throws IOException, InterruptedException {
    Outcome outcome = runOnce(program, arguments);
    for (int runs = 1; runs < MOST_RUNS && disturbed.test(outcome); runs++) {
      System.err.println("Repeating, as the machine may have been busy: " + arguments);
      outcome = runOnce(program, arguments);
    }
    return outcome;
  }

  private Outcome runOnce(List<String> program, String arguments)
      throws IOException, InterruptedException {
    Path log = folder.resolve("emulator.log");
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    Files.writeString(log, "");
    List<String> command = new ArrayList<>(List.of(ROOT.resolve(script).toString()));
    command.addAll(options);
    command.addAll(List.of("--log", log.toString(), "--"));
    command.addAll(program);
    command.addAll(words(arguments));

    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    // The user's own calibration must not take part.
    builder.environment().put("XDG_CONFIG_HOME", folder.toString());
    builder.environment().putAll(SoapyHackRfFolder.environment());
    builder.redirectOutput(out.toFile()).redirectError(err.toFile());
    Process emulator = builder.start();
    try {
      meanwhile.act(emulator);
      emulator.getOutputStream().close();
      boolean ended = emulator.waitFor(patience.toSeconds(), TimeUnit.SECONDS);
      assertThat(ended).as("%s ends; stderr is %s", command, Files.readString(err)).isTrue();
    } finally {
      emulator.descendants().forEach(ProcessHandle::destroyForcibly);
      emulator.destroyForcibly();
    }
    List<Event> events = Files.readAllLines(log).stream().map(Event::parse).toList();
    return new Outcome(emulator.exitValue(), Files.readString(out), Files.readString(err), events);
  }

  private static List<String> words(String text) {
    return text.isBlank() ? List.of() : List.of(text.strip().split(" +"));
  }
}
