package utra.lab.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.io.cellfile.CellFileReader;
import utra.io.config.ConfigFolder;
import utra.io.config.TableStore;
import utra.io.file.FileNames;

/**
 * The files of one job, and the one place that keeps its outputs off its inputs. Files are compared
 * by what they are, so no link or spelling hides a clash. Only a regular file can be written over:
 * a pipe, a terminal or /dev/null may be both.
 *
 * <p>Each output is held against the inputs so far, and each input against the outputs so far. All
 * must be added before anything is written.
 */
public final class JobFiles {
  private final List<Input> inputs = new ArrayList<>();

  /** Those that are there already, as no other can be an input. */
  private final List<Output> outputs = new ArrayList<>();

  private record Input(FileRole role, Path named) {}

  /** {@code file} is one of those that the user's name stands for. */
  private record Output(String refusal, Path file) {}

  /**
   * Takes a name that the user gave.
   *
   * @param label what the user knows it as, such as "--report"
   * @throws UtraException if an output is then an input
   */
  public void add(FileRole role, Path named, String label) {
    if (!role.writes()) {
      Input input = new Input(role, named);
      requireApart(input, outputs);
      inputs.add(input);
      return;
    }
    String refusal = label + " cannot write to " + shown(named, "stdout");
    List<Output> added =
        role.files(named).stream()
            .filter(Files::isRegularFile)
            .map(file -> new Output(refusal, file))
            .toList();
    inputs.forEach(input -> requireApart(input, added));
    outputs.addAll(added);
  }

  /** Reads a cell file. Only that tells which payload files are inputs. */
  public Scenario readCellFile(Path path) {
    List<Path> payloads = new ArrayList<>();
    Scenario scenario = CellFileReader.read(path, payloads::add);
    payloads.forEach(payload -> add(FileRole.READS_PAYLOAD, payload, ""));
    return scenario;
  }

  /** Keeps the outputs so far off the files that a job reads without being told to. */
  public void spareConfiguration() {
    if (outputs.isEmpty()) {
      return;
    }
    try {
      Path folder = ConfigFolder.path();
      if (Files.isDirectory(folder)) {
        requireApart(new Input(FileRole.READS_CALIBRATION, ConfigFolder.calibration()), outputs);
        for (Path table : new TableStore(folder).paths()) {
          requireApart(new Input(FileRole.READS_TABLE, table), outputs);
        }
      }
    } catch (InvalidPathException e) {
      // Nothing is read from a folder that this system cannot name.
    }
  }

  private static void requireApart(Input input, List<Output> written) {
    if (written.isEmpty()) {
      return; // Finding a recording's files means reading its metadata.
    }
    for (Path file : input.role.files(input.named)) {
      for (Output output : written) {
        if (isOneFile(file, output.file)) {
          throw UtraException.badInput(
              output.refusal
                  + ": that would overwrite the same "
                  + input.role.noun
                  + " that is read as "
                  + shown(input.named, "stdin"),
              "give the output a name of its own");
        }
      }
    }
  }

  /** Also through links. */
  public static boolean isOneFile(Path first, Path second) {
    try {
      return Files.isSameFile(first, second);
    } catch (IOException e) {
      return false; // One does not exist. If that is an input, reading it will tell.
    }
  }

  private static String shown(Path named, String stream) {
    return isStream(named) ? stream : FileNames.quoted(named);
  }

  private static boolean isStream(Path named) {
    return named.toString().equals("-");
  }
}
