package utra.io.xml;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.file.Spans;
import utra.io.file.UserText;
import utra.io.samples.Opening;
import utra.io.samples.RecordingLimits;
import utra.io.toml.TypedValues;

/**
 * The texts of some elements of an XML document. Of several with one name, the outermost counts.
 */
public final class XmlFields {
  private static final String CURE = "save the recording again";

  private final Opening input;
  private final Map<String, Field> fields = new HashMap<>();

  private record Field(String text, int depth) {}

  /** Of the document that lies in a part of a file. */
  public XmlFields(Path path, Spans.Span part, Set<String> wanted, Opening input) {
    this.input = input;
    if (part.bytes() > RecordingLimits.XML_BYTES) {
      throw input.refusal("has XML past the limit of 4 MiB", "save it without its preview");
    }
    String document =
        UserText.decode(InputFiles.peekBytes(path, part.from(), (int) part.bytes()))
            .replace("\ufeff", "")
            .trim();
    if (document.contains("<!DOCTYPE")) {
      throw input.refusal(
          "has XML with a DTD, which is not accepted", "take the DOCTYPE out of the XML");
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      collect(factory.createXMLStreamReader(new StringReader(document)), wanted);
    } catch (XMLStreamException e) {
      String line = e.getLocation() == null ? "" : " in line " + e.getLocation().getLineNumber();
      throw input.refusal("has XML that is damaged" + line, CURE);
    }
  }

  private void collect(XMLStreamReader xml, Set<String> wanted) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    int depth = 0;
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        text.setLength(0);
        if (++depth > RecordingLimits.METADATA_NESTING) {
          throw input.refusal("has XML that is nested past the limit of 64", CURE);
        }
      } else if (event == XMLStreamConstants.CHARACTERS) {
        text.append(xml.getText());
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        if (wanted.contains(xml.getLocalName())) {
          fields.merge(
              xml.getLocalName(),
              new Field(text.toString().strip(), depth),
              (first, later) -> later.depth() < first.depth() ? later : first);
        }
        text.setLength(0);
        depth--;
      }
    }
  }

  /** Empty if the element is missing or blank. */
  public Optional<String> text(String name) {
    return Optional.ofNullable(fields.get(name)).map(Field::text).filter(text -> !text.isEmpty());
  }

  public String require(String name) {
    return text(name).orElseThrow(() -> input.refusal("has no " + name + " in its XML", CURE));
  }

  /** Refuses a text that is no number of 0 or more. */
  public OptionalDouble number(String name) {
    Optional<String> text = text(name);
    if (text.isEmpty()) {
      return OptionalDouble.empty();
    }
    double value = TypedValues.printed(text.get()).orElse(-1);
    if (!(value >= 0 && Double.isFinite(value))) {
      throw input.refusal(
          "has " + name + " " + FileNames.excerpt(text.get()) + " in its XML", CURE);
    }
    return OptionalDouble.of(value);
  }
}
