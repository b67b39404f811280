package utra.io.sigmf;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.io.file.Destination;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.file.IoFailures;
import utra.io.file.WholeFile;
import utra.io.samples.RecordingLimits;
import utra.io.samples.StreamSource;

/**
 * Replaces one generator's annotations in SigMF metadata. Every other key and annotation keeps its
 * value, and each number its digits.
 */
public final class SigmfAnnotations {
  private static final JsonFactory JSON = SigmfReader.JSON;
  private static final String ANNOTATIONS = "annotations";
  private static final String START = "core:sample_start";
  private static final String GENERATOR = "core:generator";

  private final Path meta;
  private final String generator;
  private StreamSource.Place start;

  /** Samples count from the file's first, and frequencies from its centre. */
  public record Annotation(
      long firstSample, long samples, double lowHz, double highHz, String label, String comment) {}

  private record Entry(long start, String json) {}

  /** Refuses a recording that has no metadata to replace. Either file of the pair names it. */
  public SigmfAnnotations(Path recording, String generator) {
    this.generator = generator;
    SigmfRecording pair =
        SigmfRecording.of(SigmfRecording.resolve(recording))
            .orElseThrow(
                () ->
                    UtraException.badInput(
                        "the input is no SigMF pair, so there is no metadata file to annotate",
                        "make one with utra convert, or leave out --annotate"));
    meta = pair.metadataFile();
    InputFiles.requireReadable(meta);
    if (Destination.of(meta).isStream() || !Files.isRegularFile(pair.dataFile())) {
      throw UtraException.badInput(
          "a pipe cannot be annotated", "save the recording as two files first");
    }
    if (InputFiles.size(meta) > RecordingLimits.ANNOTATED_BYTES) {
      throw tooMany((RecordingLimits.ANNOTATED_BYTES >> 20) + " MiB");
    }
    SigmfMetadata metadata = pair.metadata();
    double firstHz = metadata.captures().get(0).frequency() instanceof Double hz ? hz : 0;
    start = new StreamSource.Place(metadata.firstSampleIndex(), firstHz);
  }

  private UtraException tooMany(String limit) {
    return UtraException.badInput(
        FileNames.quoted(meta) + " is past the limit of " + limit + " for annotating",
        "take out some annotations, or leave out --annotate");
  }

  public Path metadata() {
    return meta;
  }

  /** Makes annotations count from the start of what the source reads, and returns its samples. */
  public long alignWith(SampleSource source) {
    start = StreamSource.behind(source).map(StreamSource::place).orElse(start);
    return StreamSource.samplesOf(source).orElse(Long.MAX_VALUE);
  }

  /** The file is replaced in one step, and left alone if there is nothing to add or take out. */
  public void replace(List<Annotation> annotations) {
    try {
      File old = meta.toFile();
      List<Entry> entries = new ArrayList<>();
      boolean hadOwn = readOthers(old, entries);
      for (Annotation annotation : annotations) {
        entries.add(entry(annotation));
      }
      entries.sort(Comparator.comparingLong(Entry::start)); // As SigMF requires.
      if (hadOwn || !annotations.isEmpty()) {
        WholeFile.write(meta, out -> rewrite(old, entries, out));
      }
    } catch (StreamConstraintsException e) {
      throw SigmfReader.pastLimit(meta, e);
    } catch (IOException e) {
      throw IoFailures.reading(FileNames.quoted(meta), e);
    }
  }

  /** Returns whether there were also some of this generator. */
  private boolean readOthers(File document, List<Entry> others) throws IOException {
    boolean hadOwn = false;
    try (JsonParser in = JSON.createParser(document)) {
      in.nextToken();
      while (in.nextToken() == JsonToken.FIELD_NAME) {
        boolean wanted = in.currentName().equals(ANNOTATIONS);
        if (in.nextToken() == JsonToken.VALUE_NULL || !wanted) {
          in.skipChildren();
          continue;
        }
        require(in, JsonToken.START_ARRAY);
        while (in.nextToken() != JsonToken.END_ARRAY) {
          Optional<Entry> other = readUnlessOwn(in);
          other.ifPresent(others::add);
          hadOwn |= other.isEmpty();
          if (others.size() > RecordingLimits.ANNOTATIONS) {
            throw tooMany(RecordingLimits.ANNOTATIONS + " annotations");
          }
        }
      }
    }
    return hadOwn;
  }

  private Optional<Entry> readUnlessOwn(JsonParser in) throws IOException {
    require(in, JsonToken.START_OBJECT);
    StringWriter text = new StringWriter();
    long first = 0;
    boolean own = false;
    try (JsonGenerator out = JSON.createGenerator(text)) {
      out.writeStartObject();
      while (in.nextToken() == JsonToken.FIELD_NAME) {
        String name = in.currentName();
        if (in.nextToken().isNumeric() && name.equals(START)) {
          first = in.getNumberValue().longValue();
        }
        own |= name.equals(GENERATOR) && in.getText().equals(generator);
        out.writeFieldName(name);
        copyValue(in, out);
      }
      out.writeEndObject();
    }
    return own ? Optional.empty() : Optional.of(new Entry(first, text.toString()));
  }

  private Entry entry(Annotation annotation) throws IOException {
    long first = start.sampleIndex() + annotation.firstSample();
    double centreHz = start.frequencyHz();
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(text)) {
      out.writeStartObject();
      out.writeNumberField(START, first);
      out.writeNumberField("core:sample_count", annotation.samples());
      out.writeNumberField("core:freq_lower_edge", Math.round(centreHz + annotation.lowHz()));
      out.writeNumberField("core:freq_upper_edge", Math.round(centreHz + annotation.highHz()));
      out.writeStringField("core:label", annotation.label());
      out.writeStringField("core:comment", annotation.comment());
      out.writeStringField(GENERATOR, generator);
      out.writeEndObject();
    }
    return new Entry(first, text.toString());
  }

  private static void rewrite(File document, List<Entry> entries, OutputStream stream)
      throws IOException {
    try (JsonParser in = JSON.createParser(document);
        JsonGenerator out = JSON.createGenerator(stream)) {
      out.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      out.setPrettyPrinter(
          new DefaultPrettyPrinter().withArrayIndenter(new DefaultIndenter("  ", "\n")));
      in.nextToken();
      out.writeStartObject();
      while (in.nextToken() == JsonToken.FIELD_NAME) {
        String name = in.currentName();
        in.nextToken();
        if (name.equals(ANNOTATIONS)) {
          in.skipChildren();
        } else {
          out.writeFieldName(name);
          copyValue(in, out);
        }
      }
      out.writeArrayFieldStart(ANNOTATIONS);
      for (Entry entry : entries) {
        out.writeRawValue(entry.json());
      }
      out.writeEndArray();
      out.writeEndObject();
      out.writeRaw('\n');
    }
  }

  /** Jackson's own copy would round a long fraction to a double. */
  private static void copyValue(JsonParser in, JsonGenerator out) throws IOException {
    int depth = 0;
    do {
      JsonToken token = in.currentToken();
      if (token.isNumeric()) {
        out.writeNumber(in.getText());
      } else {
        out.copyCurrentEvent(in);
      }
      depth += (token.isStructStart() ? 1 : 0) - (token.isStructEnd() ? 1 : 0);
    } while (depth > 0 && in.nextToken() != null);
  }

  private void require(JsonParser in, JsonToken token) {
    if (in.currentToken() != token) {
      throw UtraException.badInput(
          "the annotations of " + FileNames.quoted(meta) + " are not a list of objects",
          "mend them, at line " + in.currentTokenLocation().getLineNr());
    }
  }
}
