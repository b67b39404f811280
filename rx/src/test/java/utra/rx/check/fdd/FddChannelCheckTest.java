package utra.rx.check.fdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import utra.core.coding.ChannelCodes;
import utra.core.coding.CodingChain;
import utra.core.fdd.FddCellContent;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.FddDownlinkDpch;
import utra.core.fdd.FddLayout;
import utra.core.fdd.FddPayload;
import utra.core.fdd.FddSlotFormat.Use;
import utra.core.fdd.FrameBits;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;
import utra.core.traffic.TrafficSource;
import utra.dsp.kernel.Kernels;
import utra.rx.check.ChannelCheck;
import utra.rx.decode.ChannelDecoder;
import utra.rx.decode.FrameTime;
import utra.rx.decode.SoftFrame;
import utra.rx.decode.fdd.FddFrameReader;
import utra.rx.result.ChannelReading;
import utra.testing.TestTransports;

/** Clean soft bits, but for one field that is inverted from frame 20 on. */
class FddChannelCheckTest {
  private static final int FRAMES = 50;
  private static final int DAMAGED_FROM = 20;

  @Test
  void wrongTpcCommandsAreCountedBySlotAndCostNothingElse() {
    ChannelReading reading = read(PowerPlan.steady(-10), Use.TPC);

    assertThat(reading.tpc().total()).isEqualTo(15 * FRAMES);
    assertThat(reading.tpc().errors()).isEqualTo(15 * 30);
    assertThat(reading.tfci().errors()).isZero();
    assertThat(reading.transport().get(0).blocks().errors()).isZero();
    assertThat(runs(reading)).containsExactly("0 NEITHER", "3 IN_SYNC", "19 IN_SYNC");
  }

  @Test
  void aWrongTfciLosesTheFramesBlocks() {
    ChannelReading reading = read(PowerPlan.steady(-10), Use.TFCI);

    assertThat(reading.tfci().errors()).isEqualTo(30);
    assertThat(reading.transport().get(0).blocks().errors()).isEqualTo(45);
  }

  /** Three blocks come in two frames, so it is the 160 ms that take longer than the 20 blocks. */
  @Test
  void lostBlocksGiveOutOfSyncUnderAPerfectDpcch() {
    ChannelReading reading = read(PowerPlan.steady(-10), Use.DATA);

    assertThat(reading.transport().get(0).blocks().errors()).isEqualTo(45);
    assertThat(runs(reading)).endsWith("19 IN_SYNC", "20 NEITHER", "35 OUT_OF_SYNC");
  }

  @Test
  void whatIsDescribedAsOffIsNotCountedButStillGoesOutOfSync() {
    PowerPlan.Step off = new PowerPlan.Step(DAMAGED_FROM, Double.NEGATIVE_INFINITY);

    ChannelReading reading = read(new PowerPlan(-10, List.of(off), 0), Use.DATA);

    assertThat(reading.frames()).isEqualTo(DAMAGED_FROM);
    assertThat(reading.transport().get(0).blocks().total()).isEqualTo(30);
    assertThat(reading.transport().get(0).blocks().errors()).isZero();
    assertThat(runs(reading)).endsWith("35 OUT_OF_SYNC");
  }

  private static List<String> runs(ChannelReading reading) {
    return reading.synchronisation().stream()
        .map(run -> run.firstFrame() + " " + run.primitive())
        .toList();
  }

  private static ChannelReading read(PowerPlan power, Use inverted) {
    FddChannelPlan plan = plan(power);
    ChannelCheck check = new DescribedFddChannel(plan).check(1000);
    FddFrameReader reader = new FddFrameReader(plan);
    ChannelDecoder decoder =
        new ChannelDecoder(
            plan.coding().orElseThrow().chain(), new ChannelCodes(Kernels.scalar()), 8);
    FrameBits bits = new FrameBits(plan, TrafficSource.DESCRIBED);
    for (int frame = 0; frame < FRAMES; frame++) {
      bits.make(frame);
      byte[] fields = bits.fields(0);
      float[] soft = new float[fields.length];
      for (int i = 0; i < soft.length; i++) {
        soft[i] = fields[i] == CodingChain.DTX ? 0 : 1 - 2 * fields[i];
      }
      for (int place : plan.format().places(inverted)) {
        soft[place] *= frame < DAMAGED_FROM ? 1 : -1;
      }
      SoftFrame read =
          new SoftFrame(
              0,
              new FrameTime(frame, 0),
              new float[][] {reader.data(soft)},
              reader.tfci(soft),
              reader.control(soft, 0),
              Optional.empty());
      check.check(frame, read, decoder.decode(frame, read));
    }
    return check.reading();
  }

  private static FddChannelPlan plan(PowerPlan power) {
    TransportChannel dch =
        TestTransports.channel(
            "dch",
            TransportChannel.Kind.DCH,
            1,
            40,
            List.of(1, 2),
            16,
            TransportChannel.Coding.CONVOLUTIONAL_THIRD,
            256,
            new DataSource.Pn9(),
            Origin.BUILT_IN);
    FddChannel dpch =
        FddDownlinkDpch.of(
            new FddChannel.Basics("dpch", 0, 0, power, Origin.BUILT_IN),
            11,
            96,
            FddPayload.Coded.of(dch));
    PlacedCell cell =
        new PlacedCell(
            "a", PowerPlan.steady(0), 0, 0, FddCellContent.of(0, List.of(dpch)), Origin.BUILT_IN);
    return FddLayout.of(cell).channels().stream()
        .filter(plan -> plan.name().equals("dpch"))
        .findFirst()
        .orElseThrow();
  }
}
