package utra.lab.air;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.Scenario;
import utra.io.CellFiles;
import utra.io.Recordings;

class ControlTest {
  private static final double RATE_HZ = 7.68e6;

  /** Cell 0 has its SCH in the first 256 chips of slots 0 and 8. */
  private static final TransmitConfiguration CELL =
      new TransmitConfiguration(
          Scenario.builder().schCase(2).build(),
          0,
          OptionalLong.of(2),
          RATE_HZ,
          0,
          OptionalDouble.empty());

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final MeteredSink sink =
      new MeteredSink(
          Recordings.writer(bytes).format(SampleFormat.CF32).sampleRateHz(RATE_HZ).open(),
          new RadioClock(RATE_HZ));
  private final List<Answer> answers = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "'', 0, 400, -3",
    "channel p-ccpch -6, 0, 400, -6",
    "channel p-ccpch -6, 8, 400, -3",
    "CHANNEL 0/Beacon-2 -10dB, 8, 400, -10",
    "'channel\u00a0p–ccpch  −7,9 dB', 0, 400, -7.9",
    "channel p-ccpch off, 0, 16, -9",
    "channel p-ccpch off;channel sch -20, 0, 16, -20",
    "channel sch off, 0, 16, -3",
    "cell 0 -3;cell 0 -3, 8, 400, -6",
    "cell 0 -3;channel p-ccpch -6;backoff 10, 0, 400, -19",
    "channel p-ccpch off;cell 0 off;cell 0 on;channel p-ccpch on, 0, 400, -3"
  })
  void aLineSetsThePowerThatItNames(String lines, int slot, int firstChip, double expectedDb) {
    read(CELL, lines.replace(';', '\n'));
    assertThat(answers).allMatch(Answer.Accepted.class::isInstance);
    assertThat(powerDb(slot * 2560 + firstChip, 224)).isCloseTo(expectedDb, within(0.5));
  }

  @Test
  void aCellFileNamesItsCellsAndChannels() {
    String text =
        """
        cell = [
          { name = "near" },
          { name = "far", sch_slot = 4, channel = [{ name = "voice", slots = 6, codes = 1 }] },
        ]
        """;
    read(
        new TransmitConfiguration(
            CellFiles.parse(text, "c"), 0, CELL.frames(), RATE_HZ, 0, OptionalDouble.empty()),
        "cell far -4\nchannel voice -10\nchannel near/p-ccpch -5\nchannel p-ccpch off");
    assertThat(powerDb(400, 224)).isCloseTo(-5, within(0.5));
    assertThat(powerDb(4 * 2560 + 400, 224)).isCloseTo(-7, within(0.5));
    assertThat(powerDb(6 * 2560 + 400, 224)).isCloseTo(-14, within(0.5));
    assertThat(((Answer.Refused) answers.get(3)).cure()).contains("near/p-ccpch or far/p-ccpch");
  }

  @Test
  void theLoadIsSetCodeByCode() {
    Scenario full = Scenario.builder().preset("full-load").build();
    read(
        new TransmitConfiguration(full, 0, CELL.frames(), RATE_HZ, 0, OptionalDouble.empty()),
        "channel load -22.04");
    assertThat(powerDb(2560, 976)).isCloseTo(-10, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({
    "louder, write level DBM",
    "channel sch, write level DBM",
    "cell 0 -3 now, write level DBM",
    "cell 1 -3, name one of: 0",
    "channel load -3, 'p-ccpch, sch, beacon-2'",
    "channel p-ccpch 3, -100 to 0",
    "channel p-ccpch NaN, not a number",
    "channel p-ccpch -3dBm, give it in dB",
    "channel p-ccpch -3 dBm, give it in dB",
    "'backoff 1,500', decimal comma",
    "backoff 1e999, 0 to 100",
    "cell 0 7, -100 to 6",
    "cell 0 -1e999, -100 to 6",
    "noise 1e999, -40 to 100",
    "backoff -1, 0 to 100",
    "level -80, only a radio"
  })
  void aBadLineIsRefusedAndChangesNothing(String line, String words) {
    read(CELL, line + "\r\n\n  # a remark\n");
    Answer.Refused answer = (Answer.Refused) answers.get(0);
    assertThat(answers).hasSize(1);
    assertThat(answer.line()).isEqualTo(line);
    assertThat(answer.problem() + "; " + answer.cure()).contains(words);
    assertThat(powerDb(400, 224)).isCloseTo(-3, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aScriptMayHaveAByteOrderMarkAndAnyLineEnds(Charset charset) {
    read(CELL, "\uFEFF# levels\r\nbackoff 1\rcell 0 -3\r\n".getBytes(charset));
    assertThat(answers).hasSize(2).allMatch(Answer.Accepted.class::isInstance);
    assertThat(powerDb(400, 224)).isCloseTo(-7, within(0.5));
  }

  @Test
  void anOverlongLineIsRefusedWholeAndTheNextIsRead() {
    read(CELL, "backoff 6" + " ".repeat(100_000) + "0\nbackoff 1");
    assertThat(answers.get(0)).isInstanceOf(Answer.Refused.class);
    assertThat(answers.get(1)).isInstanceOf(Answer.Accepted.class);
  }

  @Test
  void aLineThatComesAfterTheLastFrameIsRefused() {
    read(CELL, "");
    Answer late =
        ControlLines.answer(
            "cell 0 -3", new Control(CELL, sink.steering(), Optional.empty(), LevelWarnings.NONE));
    assertThat(((Answer.Refused) late).problem()).contains("last frame");
  }

  @Test
  void meteringAllocatesNothing() {
    RadioClock clock = new RadioClock(RATE_HZ);
    clock.observe(0, System.nanoTime());
    SampleSink nothing =
        Recordings.writer(OutputStream.nullOutputStream())
            .format(SampleFormat.CS8)
            .sampleRateHz(RATE_HZ)
            .open();
    MeteredSink meter = new MeteredSink(nothing, clock);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    meter.announce(1, 0);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int frame = 1; frame <= 1000; frame++) {
      meter.announce(frame * 1_000_000L, 1);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).as("bytes").isLessThan(1000);
    assertThat(meter.latencySeconds(99)).isCloseTo(0.99, within(0.002));
    assertThat(meter.clippedSamples()).isEqualTo(1000);
  }

  private void read(TransmitConfiguration configuration, String lines) {
    read(configuration, lines.getBytes(UTF_8));
  }

  private void read(TransmitConfiguration configuration, byte[] lines) {
    Control control =
        new Control(configuration, sink.steering(), Optional.empty(), LevelWarnings.NONE);
    new ControlReader(new ByteArrayInputStream(lines), control, answers::add).run();
    configuration.transmitter().run(sink);
  }

  private double powerDb(int firstChip, int chips) {
    FloatBuffer samples =
        ByteBuffer.wrap(bytes.toByteArray()).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    double sum = 0;
    for (int i = 4 * firstChip; i < 4 * (firstChip + chips); i++) {
      sum += Math.pow(samples.get(i), 2);
    }
    return 10 * Math.log10(sum / (2 * chips));
  }
}
