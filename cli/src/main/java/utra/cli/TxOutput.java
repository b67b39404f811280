package utra.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import utra.cli.output.StreamProgress;
import utra.cli.output.Written;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.UtraException;
import utra.io.Recordings;
import utra.io.file.Destination;
import utra.io.raw.RawRecording;
import utra.io.recording.RecordingInputs;
import utra.io.recording.RecordingOutputs;
import utra.io.samples.Encoding;
import utra.io.samples.NameFacts;
import utra.io.samples.SignalFacts;

/** What the value of {@code -o} stands for. */
final class TxOutput {
  private static final Path STDIN = Path.of("/dev/stdin");
  private static final Path STDOUT = Path.of("/dev/stdout");

  private final Path path;
  private final Shell shell;
  private final boolean isStdout;
  private boolean bigEndian;

  TxOutput(Path path, Shell shell) {
    this.path = path;
    this.shell = shell;
    // /dev/stdout cannot be opened again if it is a socket, or belongs to another user.
    isStdout = path.equals(Values.STANDARD_STREAM) || path.equals(STDOUT);
  }

  /** Whether there is a reader, who can end an endless run. */
  boolean isPipe() {
    return isStdout || (!path.equals(Path.of("/dev/null")) && Destination.of(path).isStream());
  }

  boolean isStdout() {
    return isStdout;
  }

  /** Also through a link, or as the two names of one SigMF pair. */
  boolean isSameAs(TxOutput other) {
    return isStdout ? other.isStdout : !other.isStdout && identity().equals(other.identity());
  }

  private String identity() {
    File file = path.toFile();
    try {
      file = file.getCanonicalFile();
    } catch (IOException e) {
      // Opening it will say what is wrong.
    }
    return file.getAbsolutePath().replaceFirst("\\.sigmf-data$", ".sigmf-meta");
  }

  /** Refuses to replace any file of the recording that a job reads, by whatever name. */
  void requireOtherThan(Path input) {
    List<Path> written = isStdout ? List.of(STDOUT) : RecordingOutputs.formatOf(path).files(path);
    List<Path> read =
        input.equals(Values.STANDARD_STREAM) ? List.of(STDIN) : RecordingInputs.files(input);
    if (written.stream().anyMatch(out -> read.stream().anyMatch(in -> isOneFile(in, out)))) {
      throw UtraException.badInput(
          "IN and OUT are the same recording", "give the output a name of its own");
    }
  }

  private static boolean isOneFile(Path first, Path second) {
    try {
      return Files.isRegularFile(first) && Files.isSameFile(first, second);
    } catch (IOException e) {
      return false; // The second does not exist yet.
    }
  }

  /** Whether the name leaves the format open, as a pipe's does. */
  boolean impliesNoFormat() {
    return RecordingOutputs.formatOf(path) instanceof RawRecording
        && NameFacts.impliedEncoding(path).isEmpty();
  }

  String name() {
    return isStdout ? "stdout" : path.toString();
  }

  Recordings.Writer writer() {
    refuseTerminal();
    return isStdout ? Recordings.writer(shell.out()) : Recordings.writer(path);
  }

  /** For what the public writer does not take: a capture's notes, or a byte order. */
  SampleSink open(SignalFacts facts) {
    refuseTerminal();
    bigEndian = facts.bigEndian();
    return isStdout
        ? RecordingOutputs.write(shell.out(), facts)
        : RecordingOutputs.formatOf(path).write(path, facts);
  }

  /** Not into a pipe, whose reader may be printing on the same terminal. */
  SampleSink withProgress(SampleSink sink, OptionalDouble totalSeconds) {
    return shell.terminals().stderr() && !isPipe()
        ? StreamProgress.writing(sink, totalSeconds, shell.printer())
        : sink;
  }

  private void refuseTerminal() {
    if (isStdout ? shell.terminals().stdout() : Terminals.isTerminal(path)) {
      throw UtraException.badInput(
          "the output is a terminal, which samples would garble",
          "pipe it into a program, or name a file with -o");
    }
  }

  Written describe(SampleSink sink) {
    return new Written(encoding(sink.format()), sink.sampleRateHz(), name());
  }

  /** How samples of this format lie in the output. */
  private Encoding encoding(SampleFormat format) {
    boolean swapped =
        bigEndian || NameFacts.impliedEncoding(path).filter(Encoding.CS16BE::equals).isPresent();
    return swapped && format == SampleFormat.CS16 ? Encoding.CS16BE : Encoding.of(format);
  }

  /** What a later reader of the output will not be told, or told wrongly. */
  List<String> warnings(SampleSink sink, boolean hasFrequency) {
    return warnings(sink.format(), sink.sampleRateHz(), hasFrequency);
  }

  List<String> warnings(SampleFormat format, double rateHz, boolean hasFrequency) {
    Encoding written = encoding(format);
    List<String> warnings = new ArrayList<>();
    if (!NameFacts.impliedEncoding(path).orElse(written).equals(written)) {
      warnings.add(
          name() + " holds " + written.id() + ", against its extension; rename it to match");
    }
    boolean isRaw = RecordingOutputs.formatOf(path) instanceof RawRecording;
    if (isRaw && NameFacts.impliedRateHz(path).filter(hz -> hz != rateHz).isPresent()) {
      warnings.add(name() + " has another sample rate than its name says; rename it to match");
    }
    if (hasFrequency && isRaw) {
      warnings.add("raw samples have no place for --freq; write a .sigmf-meta file to keep it");
    }
    return warnings;
  }
}
