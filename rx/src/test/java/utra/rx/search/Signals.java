package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import utra.core.Edition;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.dsp.channel.Tap;
import utra.io.Recordings;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.sim.SimulatedCell;

/** What the search tests share. */
final class Signals {
  static final double RATE_HZ = 7.68e6;
  static final double CHIP_SECONDS = 1 / 3.84e6;
  static final double CARRIER_HZ = 2.14e9;

  private Signals() {}

  static Scenario scenario(int cell, Edition edition, int schCase, boolean fullLoad) {
    Scenario.Builder builder = Scenario.builder().cell(cell).edition(edition).schCase(schCase);
    return (fullLoad ? builder.preset("full-load") : builder).build();
  }

  static Scenario plain(int cell) {
    return scenario(cell, Edition.YEAR_2000, 1, false);
  }

  /** Through a radio whose one crystal is off by {@code ppm}. */
  static SimulatedCell heard(Scenario scenario, double startSeconds, double iorDbfs, double ppm) {
    return new SimulatedCell(
        scenario, 100, startSeconds, iorDbfs, -ppm * CARRIER_HZ / 1e6, ppm, List.of());
  }

  static Tap tap(double delayChips, double powerDb, double phaseRadians) {
    return new Tap(delayChips * CHIP_SECONDS, powerDb, phaseRadians);
  }

  static FoundCell only(SearchResult result) {
    assertThat(result.cells()).as("%s", result).hasSize(1);
    assertThat(result.diagnosis()).isEmpty();
    return result.cells().get(0);
  }

  static SampleSource source(byte[] bytes, SampleFormat format, double rateHz) {
    return Recordings.reader(new ByteArrayInputStream(bytes))
        .format(format)
        .sampleRateHz(rateHz)
        .open();
  }

  /** {@code value} gives I and Q in turn. */
  static byte[] cf32(int samples, IntToDoubleFunction value) {
    ByteBuffer bytes = ByteBuffer.allocate(8 * samples).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < 2 * samples; i++) {
      bytes.putFloat((float) value.applyAsDouble(i));
    }
    return bytes.array();
  }

  /** The sources' bytes, one after the other. */
  static byte[] bytes(SampleSource... sources) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] piece = new byte[1 << 16];
    for (SampleSource source : sources) {
      int size = source.format().bytesPerSample();
      for (int n = 0; n >= 0; n = source.read(piece, piece.length / size)) {
        all.write(piece, 0, n * size);
      }
    }
    return all.toByteArray();
  }
}
