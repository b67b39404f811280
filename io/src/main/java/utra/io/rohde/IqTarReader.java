package utra.io.rohde;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import utra.core.SampleSource;
import utra.io.file.FileNames;
import utra.io.file.Spans;
import utra.io.samples.Encoding;
import utra.io.samples.Opening;
import utra.io.tar.TarIndex;
import utra.io.xml.XmlFields;

/** Reads an R&amp;S analyser's iq-tar archive where it lies: one XML file, and the one it names. */
public final class IqTarReader {
  private static final Map<String, Encoding> DATA_TYPES =
      Map.of(
          "int8", Encoding.CS8,
          "int16", Encoding.CS16,
          "int32", new Encoding(Encoding.Kind.SIGNED, 4, false),
          "float32", Encoding.CF32,
          "float64", new Encoding(Encoding.Kind.FLOAT, 8, false));

  private static final Set<String> ELEMENTS =
      Set.of(
          "Samples",
          "Clock",
          "Format",
          "DataType",
          "ScalingFactor",
          "NumberOfChannels",
          "DataFilename",
          "CenterFrequency");

  /** A factor of 2^-15 that is printed with six digits is this near. */
  private static final double SAME_GAIN = 1e-5;

  private static final String CURE = "export it again, as complex float32";

  private final Opening input;
  private final XmlFields xml;

  private IqTarReader(XmlFields xml, Opening input) {
    this.xml = xml;
    this.input = input;
  }

  public static SampleSource read(Path path, TarIndex archive, Opening input) {
    List<String> names = archive.names("xml");
    if (names.size() != 1) {
      throw input.refusal(
          "is a tar archive with no SigMF recording and "
              + names.size()
              + " XML files, where an .iq.tar has one",
          "unpack it with tar -xf, and name a recording in it");
    }
    XmlFields xml = new XmlFields(path, archive.member(names.get(0)), ELEMENTS, input);
    return new IqTarReader(xml, input)
        .open(path, archive.beside(names.get(0), xml.require("DataFilename")));
  }

  private SampleSource open(Path path, Spans.Span data) {
    input.state(xml.number("Clock").orElse(0), xml.number("CenterFrequency").orElse(0));
    Encoding encoding = input.encoding(dataType());
    IqTarSamples.Form form = form(encoding);
    long channels = (long) xml.number("NumberOfChannels").orElse(1);
    if (channels == 0) {
      throw input.refusal("has 0 channels", CURE);
    }
    int channel = input.channel(channels);
    int sampleBytes = form.numbers() * encoding.bytes();
    long frameBytes = sampleBytes * channels;
    double stated = Math.floor(xml.number("Samples").orElse(0)) * frameBytes;
    long bytes = stated == 0 ? data.bytes() : input.fewerBytes((long) stated, data.bytes());
    double gain = gain(encoding);
    if (form == IqTarSamples.Form.COMPLEX && Math.abs(gain - 1) < SAME_GAIN) {
      return input.open(() -> Spans.of(path, data.from(), bytes), encoding, channels, bytes);
    }
    IqTarSamples.Frame frame = new IqTarSamples.Frame((int) frameBytes, channel * sampleBytes);
    return input.open(
        () -> new IqTarSamples(Spans.of(path, data.from(), bytes), frame, form, encoding, gain),
        Encoding.CF32,
        1,
        bytes / frameBytes * 2 * Float.BYTES);
  }

  private Encoding dataType() {
    String type = xml.require("DataType");
    Encoding encoding = DATA_TYPES.get(type.toLowerCase(Locale.ROOT));
    if (encoding == null) {
      throw input.refusal("has the unknown DataType " + FileNames.excerpt(type), CURE);
    }
    return encoding;
  }

  private IqTarSamples.Form form(Encoding encoding) {
    String format = xml.require("Format");
    if (format.equalsIgnoreCase("complex")) {
      return IqTarSamples.Form.COMPLEX;
    }
    if (format.equalsIgnoreCase("polar") && encoding.kind() == Encoding.Kind.FLOAT) {
      return IqTarSamples.Form.POLAR;
    }
    if (!format.equalsIgnoreCase("real")) {
      throw input.refusal(
          "has the Format " + FileNames.excerpt(format) + ", which is not known for its DataType",
          CURE);
    }
    input.warn(
        input.name()
            + " holds real samples, which are read with Q = 0, so each signal has a mirror image");
    return IqTarSamples.Form.REAL;
  }

  /**
   * From the encoding's full scale to 1 V. Integers with no factor of their own keep that scale.
   */
  private double gain(Encoding encoding) {
    double volts = xml.number("ScalingFactor").orElse(1);
    if (volts == 0) {
      throw input.refusal("has a ScalingFactor of 0", CURE);
    }
    return volts == 1 ? 1 : volts / unitFactor(encoding);
  }

  /** The ScalingFactor that puts an encoding's full scale at 1 V. */
  static double unitFactor(Encoding encoding) {
    return encoding.kind() == Encoding.Kind.FLOAT ? 1 : Math.scalb(1.0, 1 - encoding.usedBits());
  }
}
