package utra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.io.recording.RecordingOutputs;
import utra.io.samples.CaptureNotes;
import utra.io.samples.SignalFacts;
import utra.io.sigmf.SigmfAnnotations;
import utra.testing.SharedFolder;

class SigmfTest {
  private static final String BASICS = "'core:datatype':'ci8','core:sample_rate':1e7";
  private static final byte[] SAMPLES = {1, 2, 3, 4, 5, 6, 7, 8};

  @TempDir Path folder;

  private static Path capture(String name) {
    return SharedFolder.file("captures/" + name);
  }

  private static JsonSchema schema() throws IOException {
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
        .getSchema(Files.readString(capture("sigmf-schema.json")));
  }

  private Path pair(String metadata) throws IOException {
    Files.write(folder.resolve("a.sigmf-data"), SAMPLES);
    return Files.writeString(folder.resolve("a.sigmf-meta"), metadata.replace('\'', '"'));
  }

  private Path write(SampleFormat format) {
    try (SampleSink sink =
        Recordings.writer(folder.resolve("a.sigmf-data"))
            .format(format)
            .sampleRateHz(15_360_000.5)
            .centreFrequencyHz(1.9e9)
            .description("\"quoted\"\n\u00e9")
            .open()) {
      sink.write(SAMPLES, SAMPLES.length / format.bytesPerSample());
      sink.commit();
    }
    return folder.resolve("a.sigmf-meta");
  }

  @ParameterizedTest
  @CsvSource({"CS8,ci8", "CU8,cu8", "CS16,ci16_le", "CF32,cf32_le"})
  void whatIsWrittenComesBack(SampleFormat format, String datatype) {
    Path meta = write(format);
    assertThat(meta).content().contains('"' + datatype + '"');
    try (SampleSource source = Recordings.reader(meta).open()) {
      assertThat(source.format()).isEqualTo(format);
      assertThat(source.sampleRateHz()).isEqualTo(15_360_000.5);
      assertThat(source.centreFrequencyHz()).hasValue(1.9e9);
      assertThat(ReadingTest.readAll(source, 3)).isEqualTo(SAMPLES);
      assertThat(source.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void whatIsWrittenIsValidAgainstTheSchema(SampleFormat format) throws IOException {
    JsonSchema schema = schema();
    String metadata = Files.readString(write(format));
    assertThat(schema.validate(metadata, InputFormat.JSON)).isEmpty();
    assertThat(schema.validate(metadata.replace("core:version", "v"), InputFormat.JSON)).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2024-02-29T23:59:59Z", "2024-02-29T23:59:59.123456789Z"})
  void aCaptureFromARadioIsValidAgainstTheSchema(Instant start) throws IOException {
    JsonSchema schema = schema();
    Path meta = folder.resolve("a.sigmf-meta");
    CaptureNotes notes = new CaptureNotes("A \"quoted\" radio");
    SignalFacts facts =
        new SignalFacts(SampleFormat.CS8, 15.36e6, 1907.4e6, "a cell").withCapture(notes);
    try (SampleSink sink = RecordingOutputs.formatOf(meta).write(meta, facts)) {
      notes.started(start, Map.of("LNA", "16 dB", "antenna power", "off"));
      notes.add(new CaptureNotes.Overrun(1, 2, CaptureNotes.Length.COUNTED));
      sink.write(SAMPLES, 4);
      sink.commit();
    }

    String metadata = Files.readString(meta);
    assertThat(metadata).contains("core:datetime", "core:extensions", "16 dB", "overrun");
    assertThat(schema.validate(metadata, InputFormat.JSON)).isEmpty();
    assertThat(schema.validate(metadata.replace("\"optional\"", "\"o\""), InputFormat.JSON))
        .isNotEmpty();
  }

  private Path annotated() throws IOException {
    Path meta =
        pair(
            """
            {'annotations': [{'core:sample_start': 103, 'x:y': {'z': [0.12345678901234567890123]}},
                             {'core:sample_start': 100, 'core:generator': 'me', 'core:label': 'old'}],
             'global': {'core:datatype': 'ci8', 'core:version': '1.2.0', 'core:sample_rate': 1e7,
                        'core:offset': 100, 'core:author': 'A \\u00e9 <b>'},
             'captures': [{'core:sample_start': 100, 'core:frequency': 2e9}]}
            """);
    new SigmfAnnotations(meta, "me")
        .replace(List.of(new SigmfAnnotations.Annotation(1, 2, -5, 7, "new", "")));
    return meta;
  }

  @Test
  void annotatingKeepsAllElseAndSortsByStart() throws IOException {
    assertThat(Files.readString(annotated()))
        .contains(": 1e7", ": 2e9", "A \u00e9 <b>", "1999999995", "2000000007")
        .containsSubsequence(":101,", "new", ":103,", "{\"z\":[0.12345678901234567890123]}")
        .doesNotContain("old");
  }

  @Test
  void annotatedMetadataIsValidAgainstTheSchema() throws IOException {
    assertThat(schema().validate(Files.readString(annotated()), InputFormat.JSON)).isEmpty();
  }

  @Test
  void brokenAnnotationsAreLeftAsTheyAre() throws IOException {
    Path meta = pair("{'global': {}, 'annotations': [1]}");
    assertThatThrownBy(() -> new SigmfAnnotations(meta, "me").replace(List.of()))
        .hasMessageContaining("not a list of objects");
    assertThat(meta).content().endsWith("[1]}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lte-hackrf.sigmf-meta", "lte-hackrf.sigmf-data"})
  void eitherFileNamesAForeignRecording(String name) {
    try (SampleSource source = Recordings.reader(capture(name)).open()) {
      assertThat(source.format()).isEqualTo(SampleFormat.CS8);
      assertThat(source.sampleRateHz()).isEqualTo(19.2e6);
      assertThat(source.centreFrequencyHz()).hasValue(1815.3e6);
      assertThat(ReadingTest.readAll(source, 65_536)).hasSize(3_072_000);
    }
  }

  @Test
  void aGivenValueBeatsTheMetadataEvenWhereThatIsUnusable() throws IOException {
    Path meta =
        pair(
            "{'global':{'core:datatype':'?','core:sample_rate':'fast'},"
                + "'captures':[{'core:frequency':'high'}]}");
    try (SampleSource source =
        Recordings.reader(meta)
            .format(SampleFormat.CS16)
            .sampleRateHz(8e6)
            .centreFrequencyHz(2e9)
            .open()) {
      assertThat(source.format()).isEqualTo(SampleFormat.CS16);
      assertThat(source.sampleRateHz()).isEqualTo(8e6);
      assertThat(source.centreFrequencyHz()).hasValue(2e9);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void harmlessFieldsAndAByteOrderMarkChangeNothing(String charset) throws IOException {
    String text =
        "\ufeff{'annotations':[{'core:sample_rate':1}],'captures':[{'core:frequency':0,"
            + "'core:header_bytes':0}],'global':{'x:y':{'core:datatype':'cu8'},"
            + "'core:num_channels':1,'core:extensions':[{'name':'x','optional':true}],"
            + BASICS
            + "}}\r\n";
    Path meta = Files.writeString(pair(""), text.replace('\'', '"'), Charset.forName(charset));
    try (SampleSource source = Recordings.reader(meta).open()) {
      assertThat(source.format()).isEqualTo(SampleFormat.CS8);
      assertThat(source.sampleRateHz()).isEqualTo(1e7);
      assertThat(source.centreFrequencyHz()).isEmpty();
      assertThat(source.warnings()).isEmpty();
    }
  }

  @Test
  void doubtfulMetadataWarns() throws IOException {
    Path meta = pair("{'global':{" + BASICS + "},'captures':[{'core:frequency':2140},{}]}");
    try (SampleSource source = Recordings.reader(meta).open()) {
      assertThat(source.centreFrequencyHz()).isEmpty();
      assertThat(String.join("\n", source.warnings())).contains("2 captures", "2140");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                                                     | is empty
          []                                                                     | a JSON object
          {}                                                                     | "global"
          {'global':{@                                                           | not valid JSON at line 1
          {'global':{@}}{}                                                       | after its end
          {'global':{@,'core:sample_rate':2e7}}                                  | twice
          {'global':{'core:datatype':'ci8'}}                                     | --rate
          {'global':{'core:datatype':'ci8','core:sample_rate':-1}}               | --rate
          {'global':{'core:datatype':'ci8','core:sample_rate':1e999}}            | --rate
          {'global':{'core:datatype':'ci8','core:sample_rate':[1e7]}}            | --rate
          {'global':{'core:datatype':'ci8','core:sample_rate':'1e7'}}            | is text
          {'global':{'core:sample_rate':1e7}}                                    | --format
          {'global':{'core:datatype':'rf32_le','core:sample_rate':1e7}}          | rf32_le
          {'global':{@,'core:dataset':'b.bin'}}                                  | core:dataset
          {'global':{@,'core:metadata_only':true}}                               | core:metadata_only
          {'global':{@,'core:extensions':[{'name':'zip','optional':false}]}}     | "zip"
          {'global':{@},'captures':{}}                                           | a list of captures
          {'global':{@},'captures':[{'core:frequency':'2 GHz'}]}                 | --freq
          """)
  void whatCannotBeHonouredIsRefusedInOneLine(String metadata, String fault) throws IOException {
    Path meta = pair(metadata.replace("@", BASICS));
    assertThatThrownBy(() -> Recordings.reader(meta).open())
        .hasMessageContainingAll("a.sigmf-meta", fault)
        .hasMessageNotContaining("\n")
        .isInstanceOfSatisfying(
            UtraException.class, e -> assertThat(e.kind()).isEqualTo(UtraException.Kind.BAD_INPUT));
  }
}
