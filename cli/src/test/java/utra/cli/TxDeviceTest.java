package utra.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import utra.core.SampleFormat;
import utra.sdr.Capabilities;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSink;
import utra.sdr.RadioSource;
import utra.sdr.StreamStatus;

/** What {@code tx --device} asks of a radio, and prints. */
@Isolated("runs against the clock")
class TxDeviceTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final InstantRadio radio = new InstantRadio();
  private String calibration;

  /** A file that covers no band, so that the developer's own stays out of these tests. */
  @BeforeEach
  void calibrate(@TempDir Path folder) throws IOException {
    String text = "version=1\nbackoff_db=12\n[[sweep]]\nfrequency_mhz=433\n";
    text += "gain_db=[0,40]\nlevel_dbm=[-50,-10]";
    calibration = Files.writeString(folder.resolve("c.toml"), text).toString();
  }

  /** The device is of no known kind, so an attempt to open it would give another complaint. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --device none --uarfcn 9550                                | add --shielded
          --device none --shielded                                   | add --freq or --uarfcn
          --device none --shielded --freq 433M                       | --any-frequency
          --device none --shielded --freq 2140M                      | outside every tdd384 band
          --device none --shielded --freq 1.91M                      | did you mean 1910 MHz
          --device none --shielded --freq 1910M --gain 3 --level -50 | give only one
          --device none --shielded --freq 1910M --frames 1 --duration 1 | give only one
          --device none --shielded --freq 1910M --duration 5ms       | out of range
          --device none --shielded --freq 1910M --duration 5m        | not a time
          --device none --shielded --freq 1910M --format cs8         | leave out --format
          --device none --shielded --freq 1910M --cell 128           | 0 to 127
          --device none --shielded --freq 1910M --rate 1M            | out of range
          --device none --shielded --freq 1910M --ppm -300           | -200 to 200
          --device none --shielded --freq 1910M --calibration no.toml | no such file
          --device none --shielded --freq 1910M -o -                 | give only one
          --device none --shielded --freq 2015M --carriers 3         | 2010 MHz is outside
          --format cs8 -o - --gain 3                                 | --gain is for a radio
          --format cs8 -o - --ppm 3                                  | --ppm is for a radio
          --format cs8 -o - --json                                   | --json is for a radio
          --format cs8 -o - --cw-offset 1M                           | add --cw
          """)
  void aRefusalComesBeforeTheRadioIsOpened(String options, String words) {
    Run.inProcess(new byte[0], new Terminals(false, false), ("tx " + options).split(" "))
        .failsWith(2, words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--mode fdd --uarfcn 10700", "--mode tdd128 --uarfcn 9550"})
  void aModeWithoutEditionsIsToldOfNone(String options) {
    assertThat(tx(out, false, options + " --duration 0.02 --no-self-test")).isZero();
    assertThat(err.toString(UTF_8)).contains("nothing answers a UE").doesNotContain("edition");
  }

  @Test
  void itSaysWhatItSendsAndWhereFirst() {
    assertThat(tx(out, false, "--uarfcn 9550 --cell 37 --duration 0.29")).isZero();
    assertThat(out.size()).isZero();
    assertThat(err.toString(UTF_8))
        .startsWith("Carrier   tdd384 band a, UARFCN 9550, 1910 MHz\n")
        .containsSubsequence(
            "a commercial UE needs --edition final, and parts of final are unconfirmed",
            "Applied   filter 5 MHz",
            "-59.0 dBm (uncalibrated), from a gain of 0 dB",
            "Self-test passed: found tdd384 cell 37",
            "sent 29 frames (290 ms), 0 clipped, 0 underruns")
        .doesNotContain("\r");
    assertThat(radio.settings).isEqualTo(RadioSettings.builder().build(1910e6, 5e6));
    assertThat(radio.closed).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "reselection.toml, Self-test passed: found tdd384 cell 37",
    "diversity.toml, Self-test passed: found tdd384 cell 37",
    "diversity.toml --antenna 2, Self-test skipped",
    "minimal.toml --sch-case 3, Self-test passed",
    "uplink.toml, Self-test skipped"
  })
  void theSelfTestLooksForWhatCanBeFound(String example, String words) {
    String folder = System.getProperty("utra.root") + "/examples/";
    assertThat(tx(out, false, folder + example + " --uarfcn 9550 --frames 2")).isZero();
    assertThat(err.toString(UTF_8)).contains(words, "  slot ", "nothing answers a UE");
  }

  @Test
  void jsonTellsOfLevelUnderrunsAndTiming() throws IOException {
    radio.underruns = 2;
    String options = "--freq 433M --any-frequency --cw --level -60.25 --path-loss 30 --json";
    assertThat(tx(out, false, options + " --frames 10 --trigger --ppm -2.5")).isEqualTo(3);
    assertThat(radio.settings.trigger()).isTrue();
    assertThat(radio.settings.ppm()).isEqualTo(-2.5);
    assertThat(radio.gainDb).isEqualTo(20);
    List<JsonNode> events =
        new ObjectMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(out.toByteArray())
            .readAll();
    assertThat(events)
        .map(event -> event.get("event").asText())
        .containsExactly("armed", "on_air", "underrun", "summary");
    assertThat(events.get(1).toString())
        .contains("\"level_dbm\":-60.25,\"calibrated\":true,\"gain_db\":20.0,\"backoff_db\":12.25");
    JsonNode summary = events.get(3);
    assertThat(summary.toString())
        .contains("\"frames\":10,", "\"underruns\":2,\"dropped_samples\":200,");
    assertThat(summary.at("/frame_latency_ms/p99").asDouble()).isPositive();
    assertThat(err.toString(UTF_8)).contains("dropped 200 samples");
  }

  @Test
  void whatPeakCancellingAndRoundingCostIsSaidBeforeItGoesOnAir() {
    String signal = "--mode tdd128 --preset full-load --carriers 3 --crest 7 --backoff 33";
    assertThat(tx(out, false, signal + " --uarfcn 9550 --frames 2 --json")).isZero();
    assertThat(err.toString(UTF_8))
        .containsSubsequence("rounding to cs8", "Crest factor 7.0", "Self-test passed", "On air");
    assertThat(out.toString(UTF_8)).contains("\"crest\":{\"target_db\":7.0,");
  }

  @Test
  void theRunEndsWhenItsScriptHasGone() throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream closed = Channels.newOutputStream(pipe.sink())) {
      assertThat(tx(closed, false, "--uarfcn 9550 --cw --json")).isZero();
    }
    assertThat(radio.closed).isTrue();
  }

  @Test
  void aTerminalHasItsStatusRedrawnAndThenErased() {
    radio.untilStatus = true;
    assertThat(tx(out, true, "--uarfcn 9550 --cw")).isZero();
    assertThat(err.toString(UTF_8))
        .containsPattern(
            "\rOn air    \\d+ s, SFN \\d+, queue 220 ms, 0 clipped, 0 underruns *\r +\rOff");
  }

  private int tx(OutputStream stdout, boolean terminal, String options) {
    Terminals terminals = new Terminals(false, false, terminal);
    Shell shell = new Shell(InputStream.nullInputStream(), stdout, err, terminals, stop -> {});
    CommandLine line = new CommandLine(new TxCommand(shell, spec -> radio));
    Values.register(line);
    String all = options + " --device fake --shielded --rate 5M --calibration " + calibration;
    return line.execute(all.split(" "));
  }

  /** Plays each frame as it is written. */
  private final class InstantRadio implements Radio, RadioSink {
    RadioSettings settings;
    double gainDb;
    long underruns;
    boolean untilStatus;
    volatile boolean closed;
    private volatile long played;

    @Override
    public Capabilities capabilities() {
      List<Capabilities.Interval> any = List.of(new Capabilities.Interval(1e6, 6e9));
      Capabilities.Chain chain = new Capabilities.Chain(any, any, gainRange());
      return new Capabilities(Optional.of(chain), Optional.empty(), false, false);
    }

    @Override
    public RadioInfo info() {
      return new RadioInfo("fake", "Fake", Map.of("serial", "1"));
    }

    @Override
    public List<String> warnings() {
      return List.of();
    }

    @Override
    public RadioSink transmit(RadioSettings given) {
      settings = given;
      return this;
    }

    @Override
    public RadioSource receive(RadioSettings given) {
      throw new UnsupportedOperationException();
    }

    @Override
    public SampleFormat format() {
      return SampleFormat.CS8;
    }

    @Override
    public double sampleRateHz() {
      return settings.sampleRateHz();
    }

    @Override
    public boolean write(byte[] bytes, int samples) {
      played += samples;
      return !closed && !(untilStatus && err.toString(UTF_8).contains("\r"));
    }

    @Override
    public GainRange gainRange() {
      return new GainRange(0, 47, 1);
    }

    @Override
    public void setGainDb(double db) {
      gainDb = db;
    }

    @Override
    public StreamStatus status() {
      long samples = played;
      long gaps = samples > 0 ? underruns : 0;
      return new StreamStatus(samples > 0, samples, 0.22, gaps, 100 * gaps);
    }

    @Override
    public Map<String, String> applied() {
      return Map.of("filter", "5 MHz");
    }

    @Override
    public void close() {
      closed = true;
    }
  }
}
