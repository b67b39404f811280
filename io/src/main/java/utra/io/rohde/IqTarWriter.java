package utra.io.rohde;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.zip.ZipEncodingHelper;
import utra.core.SampleSink;
import utra.io.file.FileNames;
import utra.io.file.GrowingFile;
import utra.io.samples.CaptureNotes;
import utra.io.samples.ContainerSink;
import utra.io.samples.Encoding;
import utra.io.samples.RecordingFormat;
import utra.io.samples.SignalFacts;

/** Writes an iq-tar archive: the samples, and then the XML that counts them. */
public final class IqTarWriter implements RecordingFormat {
  /** The schema needs a date. Only a capture has its own, so equal settings give equal files. */
  private static final Instant NO_DATE = Instant.parse("2000-01-01T00:00:00Z");

  /** So that both members' names fit a plain tar header. */
  private static final int LONGEST_STEM = 64;

  private static final int RECORD_BYTES = TarConstants.DEFAULT_RCDSIZE;

  @Override
  public SampleSink write(Path path, SignalFacts given) {
    SignalFacts facts = given.heldBy("an .iq.tar file", Encoding.CF32, Encoding.CS16, Encoding.CS8);
    String name = FileNames.quoted(path);
    String stem =
        String.valueOf(path.getFileName())
            .replaceFirst("(?i)\\.iq\\.tar$", "")
            .replaceAll("[^\\w.-]|^[.-]|^$", "_");
    return ContainerSink.open(
        path,
        facts,
        new Members(
            stem.substring(0, Math.min(stem.length(), LONGEST_STEM)),
            facts,
            facts.requireEncoding(name),
            facts.requireSampleRateHz(name)));
  }

  private static final class Members implements ContainerSink.Contents {
    private final String stem;
    private final SignalFacts facts;
    private final Encoding encoding;
    private final double rateHz;

    /** In a growing archive, the size of the first member, which runs ahead of its samples. */
    private long roomBytes;

    private byte[] lastTail = new byte[0];

    Members(String stem, SignalFacts facts, Encoding encoding, double rateHz) {
      this.stem = stem;
      this.facts = facts;
      this.encoding = encoding;
      this.rateHz = rateHz;
    }

    @Override
    public byte[] header(long samples) {
      return headerOfBytes(dataBytes(samples));
    }

    private byte[] headerOfBytes(long bytes) {
      byte[] header = new byte[RECORD_BYTES];
      try {
        // The last argument lets a size of over 8 GiB be written in binary.
        entry(dataName(), bytes)
            .writeEntryHeader(header, ZipEncodingHelper.getZipEncoding("US-ASCII"), true);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return header;
    }

    /** The new XML lies clear of the old one, which holds until the header passes over it. */
    @Override
    public void makeRoom(long samples, long coming, GrowingFile file) throws IOException {
      long needed = dataBytes(coming);
      if (needed > roomBytes) {
        long room =
            Math.max(needed + Math.floorMod(-needed, RECORD_BYTES), roomBytes + lastTail.length);
        lastTail = lastTail.length == 0 ? tail(samples) : lastTail;
        // A longer count can take one more record.
        file.write(RECORD_BYTES + room, Arrays.copyOf(lastTail, lastTail.length + RECORD_BYTES));
        file.write(0, headerOfBytes(room));
        roomBytes = room;
      }
    }

    @Override
    public void count(long samples, GrowingFile file) throws IOException {
      byte[] tail = tail(samples);
      file.write(RECORD_BYTES + roomBytes, tail);
      lastTail = tail;
    }

    @Override
    public void finish(long samples, OutputStream out) throws IOException {
      out.write(new byte[Math.floorMod(-dataBytes(samples), RECORD_BYTES)]);
      out.write(tail(samples));
    }

    /** The XML's member, and the end of the archive. */
    private byte[] tail(long samples) throws IOException {
      byte[] xml = xml(samples);
      ByteArrayOutputStream rest = new ByteArrayOutputStream();
      try (TarArchiveOutputStream tar = new TarArchiveOutputStream(rest)) {
        tar.putArchiveEntry(entry(stem + ".xml", xml.length));
        tar.write(xml);
        tar.closeArchiveEntry();
      }
      return rest.toByteArray();
    }

    private long dataBytes(long samples) {
      return samples * 2 * encoding.bytes();
    }

    private String dataType() {
      return (encoding.kind() == Encoding.Kind.FLOAT ? "float" : "int") + encoding.usedBits();
    }

    private String dataName() {
      return stem + ".complex.1ch." + dataType();
    }

    private Instant date() {
      CaptureNotes capture = facts.capture();
      return capture == null ? NO_DATE : capture.start().truncatedTo(ChronoUnit.SECONDS);
    }

    private TarArchiveEntry entry(String name, long bytes) {
      TarArchiveEntry entry = new TarArchiveEntry(name);
      entry.setSize(bytes);
      entry.setModTime(FileTime.from(date()));
      return entry;
    }

    /** The schema fixes the order of the elements. */
    private byte[] xml(long samples) throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try {
        XMLStreamWriter xml =
            XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(bytes, "UTF-8");
        xml.writeStartDocument("UTF-8", "1.0");
        xml.writeCharacters("\n");
        xml.writeStartElement("RS_IQ_TAR_FileFormat");
        xml.writeAttribute("fileFormatVersion", "1");
        xml.writeNamespace("xsi", "http://www.w3.org/2001/XMLSchema-instance");
        xml.writeAttribute("xsi:noNamespaceSchemaLocation", "RsIqTar.xsd");
        xml.writeCharacters("\n");
        element(xml, "Name", "", "utra");
        String description = facts.description();
        if (description != null) {
          element(xml, "Comment", "", description.replaceAll("\\p{C}", " "));
        }
        element(xml, "DateTime", "", date().toString().replace("Z", ""));
        element(xml, "Samples", "", Long.toString(samples));
        element(xml, "Clock", "Hz", SignalFacts.plainHz(rateHz));
        element(xml, "Format", "", "complex");
        element(xml, "DataType", "", dataType());
        element(
            xml,
            "ScalingFactor",
            "V",
            new BigDecimal(IqTarReader.unitFactor(encoding)).toPlainString());
        element(xml, "NumberOfChannels", "", "1");
        element(xml, "DataFilename", "", dataName());
        if (facts.frequencyHz().isPresent()) {
          xml.writeStartElement("UserData");
          xml.writeStartElement("RohdeSchwarz");
          xml.writeStartElement("SpectrumAnalyzer");
          element(
              xml, "CenterFrequency", "Hz", SignalFacts.plainHz(facts.frequencyHz().getAsDouble()));
        }
        xml.writeEndDocument();
        xml.close();
      } catch (XMLStreamException e) {
        throw new IOException(e);
      }
      bytes.write('\n');
      return bytes.toByteArray();
    }

    private static void element(XMLStreamWriter xml, String name, String unit, String text)
        throws XMLStreamException {
      xml.writeStartElement(name);
      if (!unit.isEmpty()) {
        xml.writeAttribute("unit", unit);
      }
      xml.writeCharacters(text);
      xml.writeEndElement();
      xml.writeCharacters("\n");
    }
  }
}
