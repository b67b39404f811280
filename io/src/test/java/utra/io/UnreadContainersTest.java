package utra.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static utra.io.Samples.PATTERN;
import static utra.io.Samples.assertRefused;
import static utra.io.Samples.encode;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.SampleFormat;

class UnreadContainersTest {
  @TempDir Path folder;

  /** Hands on three bytes at a time, as a slow writer does. */
  private static Recordings.Reader pipe(byte[] bytes) {
    InputStream slow =
        new FilterInputStream(new ByteArrayInputStream(bytes)) {
          @Override
          public int read(byte[] to, int at, int count) throws IOException {
            return in.read(to, at, Math.min(count, 3));
          }
        };
    return Recordings.reader(slow).format(SampleFormat.CS16).sampleRateHz(1e6);
  }

  private static byte[] startingWith(String magic) {
    return Arrays.copyOf(magic.translateEscapes().getBytes(ISO_8859_1), 1024);
  }

  @ParameterizedTest
  @CsvSource({
    "TDSm, TDMS, npTDMS",
    "\\211HDF\\r\\n\\32\\n, HDF5, h5py",
    "MATLAB 7.3 MAT-file, 7.3, -v7",
    "<DataFile offset=, TIQ, SignalVu",
    "RSASIQHT:1024, SIQ, SignalVu",
    "\\324\\303\\262\\241\\2\\0\\4\\0, packets, payloads"
  })
  void itIsNamedWhateverItsNameAndTheFlags(String magic, String title, String export)
      throws IOException {
    byte[] bytes = startingWith(magic);
    for (String name : List.of("a.cs16", "a.bin", "a.mat")) {
      Recordings.Reader reader = Recordings.reader(Files.write(folder.resolve(name), bytes));
      assertRefused(reader, title, export);
      assertRefused(reader.format(SampleFormat.CS16).sampleRateHz(1e6), title, export);
    }
    assertRefused(pipe(bytes), title, export);
  }

  @ParameterizedTest
  @CsvSource({"a.iqx, IQX", "a.SDF, SDF"})
  void itsExtensionIsEnough(String name, String title) throws IOException {
    Path file = Files.write(folder.resolve(name), encode(PATTERN, "ci16"));
    assertRefused(Recordings.reader(file).format(SampleFormat.CS16).sampleRateHz(1e6), title);
  }

  @ParameterizedTest
  @CsvSource({"a.h5, HDF5", "a.tdms, TDMS"})
  void bareSamplesUnderItsNameNeedTheirFormat(String name, String title) throws IOException {
    Path file = Files.write(folder.resolve(name), encode(PATTERN, "ci16"));
    Recordings.Reader reader = Recordings.reader(file).sampleRateHz(1e6);

    assertRefused(reader, title);
    assertThat(Samples.of(reader.format(SampleFormat.CS16)).values()).isEqualTo(PATTERN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{TYPE: SMU-WV", "BLUEEEEIEEEI", "\\11\\7\\2\\0\\4strt"})
  void aHeaderThatIsReadFromAFileIsNoSamplesInAPipe(String magic) {
    assertRefused(pipe(startingWith(magic)), "only raw samples");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.tdms", "a.h5", "a.sdriq", "a.tar", "a.csv"})
  void bareSamplesAreNotWrittenUnderAContainersName(String name) {
    Recordings.Writer writer =
        Recordings.writer(folder.resolve(name)).format(SampleFormat.CS16).sampleRateHz(1e6);
    assertThatThrownBy(writer::open).hasMessageContaining("not written");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(ints = {512, 4096})
  void hdf5IsNamedBehindAUsersBlock(int blockBytes) throws IOException {
    byte[] bytes = new byte[2 * blockBytes];
    byte[] signature = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1a, '\n'};
    System.arraycopy(signature, 0, bytes, blockBytes, signature.length);
    Path file = Files.write(folder.resolve("a.cs16"), bytes);

    assertThatThrownBy(() -> Recordings.reader(file).sampleRateHz(1e6).open())
        .hasMessageContaining("HDF5");
  }
}
