package utra.lab.file;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import utra.core.SampleFormat;
import utra.core.SampleGap;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.io.file.Destination;
import utra.io.raw.RawRecording;
import utra.io.recording.RecordingOutputs;
import utra.io.samples.CaptureNotes;
import utra.io.samples.EncodedSink;
import utra.io.samples.Encoding;
import utra.io.samples.KeepingSink;
import utra.io.samples.NameFacts;
import utra.io.samples.SignalFacts;
import utra.io.samples.StreamSink;
import utra.io.sigmf.SigmfWriter;

/** Where a job's samples go: a file, a named pipe, or the caller's standard output. */
public final class RecordingOutput {
  private static final Path STDOUT = Path.of("/dev/stdout");

  private final Path path;
  private final OutputStream stdout;
  private final boolean isStdout;
  private final List<SampleGap> gaps;

  /** The path "-" stands for {@code stdout}. */
  public RecordingOutput(Path path, OutputStream stdout) {
    this(path, stdout, List.of());
  }

  private RecordingOutput(Path path, OutputStream stdout, List<SampleGap> gaps) {
    this.gaps = gaps;
    this.path = path;
    this.stdout = stdout;
    // /dev/stdout cannot be opened again if it is a socket, or belongs to another user.
    isStdout = path.toString().equals("-") || path.equals(STDOUT);
  }

  /** The same, for samples that have these gaps. */
  public RecordingOutput withGaps(List<SampleGap> carried) {
    return new RecordingOutput(path, stdout, carried);
  }

  /** Whether there is a reader, who can end an endless run. */
  public boolean isPipe() {
    return isStdout || (!path.equals(Path.of("/dev/null")) && Destination.of(path).isStream());
  }

  public boolean isStdout() {
    return isStdout;
  }

  public String name() {
    return isStdout ? "stdout" : path.toString();
  }

  /** Also through a link, or as the two names of one SigMF pair. */
  public boolean isSameAs(RecordingOutput other) {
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

  /** For a transmitter's samples. Without a format, the name's holds. */
  public SampleSink forTransmitted(
      Optional<FormatName> format, double rateHz, Optional<Double> centreHz, String description) {
    return open(new SignalFacts(null, rateHz, centreHz.orElse(null), description), format);
  }

  /** For a source's samples after a channel. Without a format, the name's or the source's holds. */
  public SampleSink forImpaired(
      SampleSource source, Optional<SampleFormat> format, String description) {
    SignalFacts facts =
        new SignalFacts(
            format.orElse(impliesNoFormat() ? source.format() : null),
            source.sampleRateHz(),
            carrier(source.centreFrequencyHz().orElse(0)),
            description);
    return open(madeFrom(source, facts));
  }

  /** The same for samples at another rate and centre. */
  public SampleSink forConverted(
      SampleSource source, Optional<FormatName> format, double rateHz, Optional<Double> centreHz) {
    SignalFacts facts =
        new SignalFacts(
            impliesNoFormat() ? source.format() : null, rateHz, centreHz.orElse(null), null);
    return open(madeFrom(source, facts), format);
  }

  private static SignalFacts madeFrom(SampleSource source, SignalFacts facts) {
    return source instanceof PipedInput ? facts.asUnrepeatable() : facts;
  }

  /** For a radio's samples, once the radio is known. The values are checked now. */
  public Function<CaptureNotes, SampleSink> forCapture(
      Optional<SampleFormat> format, double rateHz, double carrierHz, String description) {
    SignalFacts facts =
        new SignalFacts(format.orElse(null), rateHz, carrier(carrierHz), description);
    return capture -> open(facts.withCapture(capture));
  }

  /** The output as its reader must know it. */
  public Written describe(SampleSink sink) {
    return new Written(EncodedSink.encodingOf(sink).id(), sink.sampleRateHz(), name());
  }

  /** Where the samples lie until the job has ended well, if not under the output's name. */
  public static Optional<Path> interimName(SampleSink sink) {
    return KeepingSink.interimName(sink);
  }

  /** What a later reader of the output will not be told, or told wrongly. */
  public List<String> warnings(SampleSink sink) {
    Encoding written = EncodedSink.encodingOf(sink);
    double rateHz = sink.sampleRateHz();
    List<String> warnings = new ArrayList<>();
    if (!NameFacts.impliedEncoding(path).orElse(written).equals(written)) {
      warnings.add(
          name() + " holds " + written.id() + ", against its extension; rename it to match");
    }
    if (!keepsTuning() && NameFacts.impliedRateHz(path).filter(hz -> hz != rateHz).isPresent()) {
      warnings.add(name() + " has another sample rate than its name says; rename it to match");
    }
    if (!gaps.isEmpty() && !(RecordingOutputs.formatOf(path) instanceof SigmfWriter)) {
      warnings.add(
          name()
              + " has no place for the gaps that the input states; write a .sigmf-meta file to keep them");
    }
    return warnings;
  }

  /** Whether it has a place for the sample rate and the centre frequency. */
  public boolean keepsTuning() {
    return RecordingOutputs.formatOf(path).keepsTuning();
  }

  private boolean impliesNoFormat() {
    return RecordingOutputs.formatOf(path) instanceof RawRecording
        && NameFacts.impliedEncoding(path).isEmpty();
  }

  private SampleSink open(SignalFacts facts, Optional<FormatName> format) {
    return open(format.map(name -> facts.withEncoding(name.encoding)).orElse(facts));
  }

  private SampleSink open(SignalFacts facts) {
    return isStdout
        ? StreamSink.borrowing(stdout, facts)
        : RecordingOutputs.formatOf(path).write(path, facts.withGaps(gaps));
  }

  private static @Nullable Double carrier(double hz) {
    return hz >= SignalFacts.LOWEST_FREQUENCY_HZ ? hz : null;
  }
}
