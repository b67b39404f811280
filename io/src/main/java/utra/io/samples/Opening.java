package utra.io.samples;

import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import utra.core.SampleGap;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.core.air.FormatDoubt;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.file.Spans;

/** An input that is being opened. Here a flag beats a header, and a header beats the name. */
public final class Opening {
  private final String name;
  private final NameFacts named;
  private final ReadRequest given;
  private final CopyOnWriteArrayList<String> warnings = new CopyOnWriteArrayList<>();
  private volatile @Nullable FormatDoubt formatDoubt;
  private @Nullable Double statedRateHz;
  private @Nullable Double statedFrequencyHz;
  private StreamSource.Place place = new StreamSource.Place(0, 0);
  private List<SampleGap> gaps = List.of();
  private boolean hasCaptures;
  private boolean simulated;
  private boolean hasColumns;
  private boolean channelChosen;

  public Opening(Path path, ReadRequest given) {
    name = FileNames.quoted(path);
    named = NameFacts.of(path);
    this.given = given;
  }

  /** Of a stream. */
  public Opening(ReadRequest given) {
    name = "the input stream";
    named = new NameFacts(null, null, null);
    this.given = given;
  }

  public String name() {
    return name;
  }

  public ReadRequest given() {
    return given;
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  public void warn(String warning) {
    warnings.addIfAbsent(warning);
  }

  public UtraException refusal(String problem, String cure) {
    return UtraException.badInput(name + " " + problem, cure);
  }

  /** What a header says. A value that cannot be a rate or a carrier counts as not said. */
  public void state(double rateHz, double frequencyHz) {
    statedRateHz = SignalFacts.isSampleRate(rateHz) ? rateHz : null;
    statedFrequencyHz = SignalFacts.isRadioFrequency(frequencyHz) ? frequencyHz : null;
  }

  /** What the metadata says was lost, among the samples that are read. */
  public void stateGaps(List<SampleGap> stated) {
    gaps = stated;
  }

  List<SampleGap> gaps() {
    return gaps;
  }

  /** The metadata says that no real radio gave the samples. */
  public void stateSimulated() {
    simulated = true;
    warn(name + " was recorded on the simulated bench, with no real radio or UE");
  }

  boolean isSimulated() {
    return simulated;
  }

  boolean isRateInName() {
    return named.sampleRateHz() != null;
  }

  /** Where the chosen captures start. */
  public void place(StreamSource.Place start) {
    place = start;
    hasCaptures = true;
  }

  /** For a format that has segments to choose from: the one that was asked for, if any. */
  @Nullable Integer capture() {
    hasCaptures = true;
    return given.capture();
  }

  /** For a format that has columns or variables to choose from. */
  public List<String> columns() {
    hasColumns = true;
    return given.columns();
  }

  /** For a format whose numbers can be read in one way only. */
  public void ignoreFormat() {
    if (given.encoding() != null) {
      warn(name + " holds numbers, not raw samples, so --format is ignored");
    }
  }

  public Encoding encoding(Encoding stated) {
    Encoding flag = given.encoding();
    if (flag != null && !flag.equals(stated)) {
      warn(name + " says that it holds " + stated.id() + ", but is read as --format " + flag.id());
    }
    return flag != null ? flag : stated;
  }

  public int channel(long channels) {
    if (channels > RecordingLimits.CHANNELS) {
      throw refusal(
          "has " + channels + " channels, and the limit is " + RecordingLimits.CHANNELS,
          "save the one that you need");
    }
    int channel = given.channel() == null ? 0 : given.channel();
    if (channel < 0 || channel >= channels) {
      throw refusal(
          "has no channel " + channel,
          channels == 1
              ? "leave out --input-channel"
              : "give --input-channel 0 to " + (channels - 1));
    }
    if (channels > 1 && given.channel() == null) {
      warn(name + " has " + channels + " channels, and 0 is read; --input-channel picks another");
    }
    channelChosen = true;
    return channel;
  }

  /** The fewer of the bytes that a header states and those that are there. */
  public long fewerBytes(long stated, long held) {
    if (stated != held) {
      warn(
          name
              + " states "
              + stated
              + " bytes of samples but holds "
              + held
              + "; the fewer are read");
    }
    return Math.min(stated, held);
  }

  /** Of samples that lie in a part of a file, whose header states their encoding. */
  public SampleSource open(Path path, long from, long bytes, Encoding stated, long channels) {
    return open(() -> Spans.of(path, from, bytes), encoding(stated), channels, bytes);
  }

  /** Opening a named pipe waits for its writer, so every refusal comes before {@code stream}. */
  public SampleSource open(
      Supplier<InputStream> stream, Encoding encoding, long channels, long bytes) {
    int channel = channelChosen && channels == 1 ? 0 : channel(channels);
    refuseIdleFlags();
    int frameBytes = 2 * encoding.bytes() * (int) channels;
    if (bytes != InputFiles.UNKNOWN_SIZE && bytes < frameBytes) {
      throw refusal(bytes == 0 ? "is empty" : "holds no whole sample", "record it again");
    }
    SignalFacts facts = new SignalFacts(encoding.delivered(), rateHz(), frequencyHz(), null);
    LongConsumer leftOver = count -> warnOfPartialSample(count, frameBytes, encoding);
    leftOver.accept(bytes % frameBytes); // A search seldom reads as far as the end.
    InputStream in =
        encoding.isNative() && channels == 1
            ? stream.get()
            : new Transcoder(stream.get(), encoding, (int) channels, channel, leftOver, this);
    OptionalLong samples =
        bytes == InputFiles.UNKNOWN_SIZE
            ? OptionalLong.empty()
            : OptionalLong.of(bytes / frameBytes);
    return new StreamSource(in, this, facts, samples, place, leftOver);
  }

  private void refuseIdleFlags() {
    if (given.capture() != null && !hasCaptures) {
      throw refusal("has no captures or segments", "leave out --capture");
    }
    if (!given.columns().isEmpty() && !hasColumns) {
      throw refusal("has no columns or variables", "leave out --iq");
    }
  }

  private Double rateHz() {
    Double hz = given.sampleRateHz() != null ? given.sampleRateHz() : statedRateHz;
    if (hz != null) {
      if (statedRateHz != null && !statedRateHz.equals(hz)) {
        warn(
            name
                + " says that its rate is "
                + mega(statedRateHz)
                + " MS/s, but is read as --rate "
                + mega(hz)
                + "M, with no resampling");
      }
      return hz;
    }
    if (named.sampleRateHz() == null) {
      throw SignalFacts.unknownRate(name);
    }
    warnOfName("sample rate", mega(named.sampleRateHz()) + " MS/s", "--rate");
    return named.sampleRateHz();
  }

  private @Nullable Double frequencyHz() {
    Double hz = given.centreFrequencyHz() != null ? given.centreFrequencyHz() : statedFrequencyHz;
    if (hz != null && statedFrequencyHz != null && !statedFrequencyHz.equals(hz)) {
      warn(
          name
              + " says that its centre is "
              + mega(statedFrequencyHz)
              + " MHz, but it is taken as "
              + mega(hz)
              + " MHz, with no retuning");
    }
    if (hz != null || named.frequencyHz() == null) {
      return hz;
    }
    warnOfName("frequency", mega(named.frequencyHz()) + " MHz", "--freq");
    return named.frequencyHz();
  }

  /** Samples can start as a compressed file does, once in millions of recordings. */
  public void warnOfCompression() {
    warn(
        name
            + " starts as a compressed file does, but is read as samples; if it is one, unpack it");
  }

  /**
   * Warns if the samples in a part of a file belie their stated format. Among several channels,
   * only the sign of bytes shows.
   */
  public void checkFormat(Encoding stated, long channels, Path path, Spans.Span part) {
    if (channels == 1 || stated.bytes() == 1) {
      new Probes(Optional.of(stated))
          .takeFrom(path, part)
          .unstatedFormat()
          .filter(seen -> channels == 1 || seen.bytes() == 1)
          .ifPresent(seen -> warnOfFormat(seen, stated));
    }
  }

  public void warnOfFormat(Encoding seen, Encoding stated) {
    String warning =
        "the samples of "
            + name
            + " look like "
            + seen.id()
            + ", not "
            + stated.id()
            + "; if they are, give --format "
            + seen.id();
    formatDoubt = new FormatDoubt(seen.delivered(), warning);
    warn(warning);
  }

  Optional<FormatDoubt> formatDoubt() {
    return Optional.ofNullable(formatDoubt);
  }

  public void warnOfName(String what, String value, String flag) {
    warn(
        "the "
            + what
            + ", "
            + value
            + ", is taken from the file's name; "
            + flag
            + " overrides it");
  }

  public static String mega(double hz) {
    return BigDecimal.valueOf(hz).movePointLeft(6).stripTrailingZeros().toPlainString();
  }

  private void warnOfPartialSample(long bytes, int frameBytes, Encoding encoding) {
    if (bytes > 0) {
      warn(
          name
              + " ends in a partial sample ("
              + bytes
              + " of "
              + frameBytes
              + " bytes), which is dropped; check that its format is "
              + encoding.id());
    }
  }
}
