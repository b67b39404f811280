package utra.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import utra.core.SampleSource;
import utra.io.Recordings;
import utra.io.samples.StreamSource;

/**
 * A recording in one file, which is read to its end. Its seeds are those of the io module's tests.
 */
record RecordingTarget(Path folder, String extension) implements Target {
  private static final Path FOREIGN =
      Path.of(System.getProperty("utra.root"), "io/src/test/resources/foreign");

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds =
        new ArrayList<>(
            switch (extension) {
              case "txt" ->
                  Target.texts(
                      "Title\r\nt;Re;Im\r\n[s];[V];[V]\r\n0;0,5;-1,5e-3\r\n1;\"0,25\";NaN\r\n2;-3;4\r\nEnd\r\n",
                      "\ufeff0,1\n0.5,-2\n# remark\n3,4\n",
                      "InputCenter, 2.14e9\nXDelta, 1.25e-07\nCh1_Clock[MHz];8,0\nY\n0.5, -1\n-0.25, 2\n",
                      "(1,-2)\n(-3,4)\n",
                      "1 - 2i\n-3.5 + 4i\n");
              case "wav" -> List.of(rf64());
              case "wv" -> InstrumentSeeds.wv();
              case "tar" -> InstrumentSeeds.iqTar(folder);
              case "iqw" -> List.of(InstrumentSeeds.floats(4), InstrumentSeeds.floats(200));
              case "sdriq" -> List.of(InstrumentSeeds.sdriq(16), InstrumentSeeds.sdriq(24));
              case "blue" -> List.of(InstrumentSeeds.blue());
              default -> List.<byte[]>of();
            });
    try (Stream<Path> files = Files.list(FOREIGN)) {
      for (Path file : files.sorted().toList()) {
        if (file.getFileName().toString().matches("(?!flat|mono|two|detached).*\\." + extension)) {
          seeds.add(Files.readAllBytes(file));
        }
      }
    }
    return seeds;
  }

  /** With an extensible header, and a centre frequency as SDR Console states it. */
  private static byte[] rf64() {
    return ("RF64\377\377\377\377WAVEds64\20\0\0\0\0\0\0\0\0\0\0\0\10\0\0\0\0\0\0\0"
            + "fmt \32\0\0\0\376\377\2\0\0\0\200\0\0\0\0\2\4\0\20\0\10\0\20\0\3\0\0\0\1\0"
            + "auxi\42\0\0\0<SDR RadioCenterFreq=\"2140000000\">data\377\377\377\377abcdefgh")
        .getBytes(ISO_8859_1);
  }

  @Override
  public boolean read(byte[] input) throws IOException {
    return readToEnd(
        Recordings.reader(Files.write(folder.resolve("input." + extension), input))
            .sampleRateHz(8e6));
  }

  static boolean readToEnd(Recordings.Reader reader) {
    try (SampleSource source = reader.open()) {
      byte[] bytes = new byte[1000 * source.format().bytesPerSample()];
      long samples = 0;
      for (int count = 0; count >= 0; count = source.read(bytes, 1000)) {
        samples += count;
      }
      OptionalLong promised = StreamSource.samplesOf(source);
      if (samples != promised.orElse(samples)) {
        throw new AssertionError(samples + " samples came, in place of " + promised);
      }
      return true;
    }
  }
}
