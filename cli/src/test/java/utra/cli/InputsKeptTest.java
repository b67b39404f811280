package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** No command writes over what it reads. */
class InputsKeptTest {
  private static final Terminals PIPES = new Terminals(false, false);
  private static final String REFUSAL = "would overwrite the same";

  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    Files.writeString(folder.resolve("payload.bin"), "what only the user has");
    String cell = utra("tx --preset rmc-12.2 --print-config").hasStatus(0).text();
    Files.writeString(
        folder.resolve("my.toml"),
        cell.replaceFirst("data = \"pn\\d+\"", "data = { file = \"payload.bin\" }"));
    assertThat(folder.resolve("my.toml")).content().contains("payload.bin");
  }

  /** A new option that takes a path fails here until it says what is done with it. */
  @Test
  void everyOutputOfEveryCommandIsHeldAgainstEveryInput() throws IOException {
    Path file = Files.writeString(folder.resolve("index.json"), "{\"format\": \"utra-dump\"}");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    Path twin = Files.createLink(folder.resolve("twin"), file);
    Map<Path, String> before = contents();
    List<String> pairs = new ArrayList<>();
    for (CommandLine command : ManualCommand.parser().getSubcommands().values()) {
      List<ArgSpec> paths =
          command.getCommandSpec().args().stream()
              .filter(one -> FileArguments.roleOf(one).isPresent() && one.arity().max() > 0)
              .toList();
      for (ArgSpec input : paths.stream().filter(one -> !writes(one)).toList()) {
        for (ArgSpec output : paths.stream().filter(InputsKeptTest::writes).toList()) {
          for (Path name : List.of(file, link, twin, folder.resolve("./index.json"))) {
            Run.piped(new byte[0], arguments(command, Map.of(input, file, output, name)))
                .failsWith(2, REFUSAL, FileArguments.labelOf(output));
          }
          pairs.add(command.getCommandName() + " " + FileArguments.labelOf(output));
        }
      }
    }
    assertThat(pairs)
        .contains("tx --output2", "tx --dump", "analyze --pcap", "link --csv", "impair OUT");
    assertThat(contents()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tx ~/my.toml --format cs8 -o ~/my.toml",
        "tx ~/my.toml --format cs8 -o ~/payload.bin",
        "tx ~/my.toml -o ~/pair.sigmf-meta",
        "tx ~/my.toml -o ~/new.cs8 --output2 ~/pair.sigmf-meta",
        "link ~/my.toml --ior-ioc 0 --csv ~/payload.bin",
        "analyze ~/my.toml --expect ~/my.toml --report ~/payload.bin"
      })
  void aCellFileAndItsPayloadStay(String command) throws IOException {
    Files.createSymbolicLink(folder.resolve("pair.sigmf-data"), Path.of("payload.bin"));
    assertRefused(command);
  }

  @Test
  void theOtherHalfOfARecordingStays() throws IOException {
    utra("tx --frames 2 --rate 7.68M -o ~/a.sigmf-meta").hasStatus(0);
    Files.createLink(folder.resolve("page.html"), folder.resolve("a.sigmf-data"));
    Files.createSymbolicLink(folder.resolve("bch.pcap"), Path.of("a.sigmf-meta"));
    assertRefused("analyze ~/a.sigmf-meta --report ~/page.html");
    assertRefused("analyze ~/a.sigmf-data --pcap ~/bch.pcap");
    assertRefused("convert ~/a ~/a.sigmf-data");
  }

  @Test
  void aDumpSparesTheArrayThatIsReadAndReplacesItOtherwise() throws IOException {
    utra("tx --frames 2 --dump ~/sent").hasStatus(0);
    Path chips =
        contents().keySet().stream().filter(one -> one.endsWith("chips.npy")).findAny().get();
    assertRefused("analyze " + chips + " --rate 3.84M --dump ~/sent");
    Files.move(folder.resolve("my.toml"), folder.resolve("sent/my.toml"));
    Files.move(folder.resolve("payload.bin"), folder.resolve("sent/payload.bin"));
    utra("tx ~/sent/my.toml --frames 2 --dump ~/sent").hasStatus(0);
    assertThat(folder.resolve("sent/payload.bin")).hasContent("what only the user has");
  }

  @Test
  void aDeviceMayBeBothEnds() {
    assertThat(utra("convert /dev/null /dev/null --format cs8 --rate 4M").err)
        .doesNotContain(REFUSAL);
  }

  private void assertRefused(String command) throws IOException {
    Map<Path, String> before = contents();
    utra(command).failsWith(2, REFUSAL, "a name of its own");
    assertThat(contents()).isEqualTo(before);
  }

  private static boolean writes(ArgSpec argument) {
    return FileArguments.roleOf(argument).orElseThrow().writes();
  }

  private static String[] arguments(CommandLine command, Map<ArgSpec, Path> given) {
    List<String> words = new ArrayList<>(List.of(command.getCommandName()));
    for (ArgSpec argument : command.getCommandSpec().args()) {
      if (given.containsKey(argument) || argument.required()) {
        if (argument instanceof OptionSpec option) {
          words.add(option.longestName());
        }
        words.add(given.getOrDefault(argument, Path.of("/dev/null")).toString());
      }
    }
    return words.toArray(String[]::new);
  }

  /** One character a byte. */
  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        contents.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }

  private Run utra(String command) {
    return Run.inProcess(new byte[0], PIPES, folder, command);
  }
}
