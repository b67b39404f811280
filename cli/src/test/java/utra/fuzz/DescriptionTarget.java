package utra.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import utra.io.Recordings;

/** The text that describes a file of bare samples beside it. */
record DescriptionTarget(Path description, Path samples, String seed) implements Target {
  static Target portaPack(Path folder) {
    return new DescriptionTarget(
        folder.resolve("CAPTURE.TXT"),
        folder.resolve("CAPTURE.C16"),
        "center_frequency=2140000000\r\nsample_rate=500000\r\n");
  }

  static Target signalHound(Path folder) {
    return new DescriptionTarget(
        folder.resolve("spike.xml"),
        folder.resolve("spike.iq"),
        "<SignalHoundIQFile><DataType>Complex Short</DataType><SampleRate>10000000</SampleRate>"
            + "<CenterFrequency>2140000000.000</CenterFrequency><ScaleFactor>3.5</ScaleFactor>"
            + "<SampleCount>16</SampleCount></SignalHoundIQFile>");
  }

  @Override
  public List<byte[]> seeds() {
    return Target.texts(seed);
  }

  @Override
  public boolean read(byte[] input) throws IOException {
    Files.write(description, input);
    return RecordingTarget.readToEnd(Recordings.reader(Files.write(samples, new byte[64])));
  }
}
