package utra.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.modes.AirInterfaces;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.io.CellFiles;
import utra.io.Recordings;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.tx.Transmitter;

class CellMixTest {
  private static final int CHIPS = 38_400;
  private static final int FRAMES = 2;

  /** The second cell's last slot is late enough to wrap round the join, twice. */
  private static final Scenario MIX =
      CellFiles.parse(
          """
          [[cell]]
          cell = 37
          diversity = true
          [[cell]]
          cell = 90
          sch_slot = 14
          power_db = -6
          delay_chips = 38399.3
          offset_hz = 1025
          [[path]]
          antenna = 1
          delay_chips = 700.25
          phase_deg = 30
          [[path]]
          antenna = 2
          power_db = -3
          """,
          "mix.toml");

  @ParameterizedTest
  @ValueSource(doubles = {5e6, 7.68e6, 15.36e6, 10_000_100})
  void aLoopIsTheSumOfItsDelayedPulses(double rateHz) {
    float[] sent = send(Transmitter.builder(MIX).frames(FRAMES), rateHz);
    double[] expected = new double[sent.length];
    addPath(expected, rateHz, 0, 0, 700.25, 1, 30, 0);
    addPath(expected, rateHz, 0, 1, 0, Math.pow(10, -0.15), 0, 0);
    addPath(expected, rateHz, 1, 0, 38399.3 + 700.25, 1, 30, 1025);
    double worst = 0;
    for (int i = 0; i < sent.length; i++) {
      worst = Math.max(worst, Math.abs(sent[i] - expected[i]));
    }
    // The shaper's table for odd rates is interpolated, and the pulse ends in a small step.
    assertThat(worst).isLessThan(rateHz % 1000 == 0 ? 1e-4 : 3e-3);
  }

  @Test
  void aSimulationMixesAsTheTransmitterDoes() {
    float[] sent = send(Transmitter.builder(MIX).frames(4), 7.68e6);
    byte[] bytes = new byte[4 * sent.length];
    SimulatedCell cell = new SimulatedCell(MIX, 0, 0, 0, 0, 0, List.of());
    try (SampleSource source = Simulation.builder(7.68e6, 0.04).add(cell).build().open()) {
      byte[] piece = new byte[8 * 4096];
      for (int at = 0; at < bytes.length; ) {
        int count = 8 * source.read(piece, 4096);
        System.arraycopy(piece, 0, bytes, at, count);
        at += count;
      }
    }
    float[] simulated = floats(bytes);
    double error = 0;
    double power = 0;
    // Only what the loop wraps round differs.
    for (int i = sent.length / 3; i < sent.length - 200; i++) {
      error += Math.pow(sent[i] - simulated[i], 2);
      power += Math.pow(sent[i], 2);
    }
    assertThat(error).isLessThan(1e-5 * power);
  }

  @Test
  void aLengthThatCutsTheCarrierPhaseIsNamed() {
    assertThat(Transmitter.builder(MIX).frames(10).build().loopWarnings(7.68e6))
        .anyMatch(
            line -> line.contains("the carrier phase of cell 90") && line.endsWith("16 frames"));
    assertThat(Transmitter.builder(MIX).frames(12).build().loopWarnings(7.68e6))
        .noneMatch(line -> line.contains("carrier"));
  }

  @Test
  void aCarrierOutsideTheBandIsRefused() {
    Transmitter far =
        Transmitter.builder(CellFiles.parse("[[cell]]\noffset_hz = 1e6", "f")).build();
    far.checkSampleRate(7.68e6);
    assertThatThrownBy(() -> far.checkSampleRate(6e6)).hasMessageContainingAll("f line 1", "6.69M");
  }

  private static void addPath(
      double[] sum,
      double rateHz,
      int cell,
      int antenna,
      double delayChips,
      double gain,
      double degrees,
      double offsetHz) {
    ChipSource source = AirInterfaces.plan(MIX).cells().get(cell).chips(antenna);
    IqBuffer chips = new IqBuffer(FRAMES * CHIPS);
    IqBuffer frame = new IqBuffer(CHIPS);
    for (int count = 0; count < FRAMES; count++) {
      source.frame(count, frame);
      frame.copyTo(0, chips, count * CHIPS, CHIPS);
    }
    for (int i = 0; i < sum.length / 2; i++) {
      double time = i * 3.84e6 / rateHz - delayChips;
      double phase = Math.toRadians(degrees) + 2 * Math.PI * offsetHz * i / rateHz;
      for (int n = (int) time - 14; n <= time + 14; n++) {
        int at = Math.floorMod(n, chips.length());
        if (chips.power(at) > 0) {
          double weight = gain * RootRaisedCosine.pulse(time - n);
          sum[2 * i] += weight * (chips.re[at] * Math.cos(phase) - chips.im[at] * Math.sin(phase));
          sum[2 * i + 1] +=
              weight * (chips.re[at] * Math.sin(phase) + chips.im[at] * Math.cos(phase));
        }
      }
    }
  }

  private static float[] send(Transmitter.Builder settings, double rateHz) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (SampleSink sink =
        Recordings.writer(out).format(SampleFormat.CF32).sampleRateHz(rateHz).open()) {
      settings.backoffDb(0).build().run(sink);
    }
    return floats(out.toByteArray());
  }

  private static float[] floats(byte[] bytes) {
    float[] values = new float[bytes.length / 4];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(values);
    return values;
  }
}
