package utra.core.tdd384;

import java.util.List;
import java.util.OptionalInt;
import utra.core.Edition;
import utra.core.Scenario;
import utra.core.Sfn;
import utra.core.air.Powers;
import utra.core.code.Ovsf;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CellSet;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellLayout;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ScramblingCodes;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel.Code;
import utra.core.tdd.TddChannel.Kind;
import utra.dsp.kernel.IqBuffer;
import utra.testing.TddCellBuilder;
import utra.testing.TddChannelBuilder;
import utra.testing.TddSlotBuilder;
import utra.testing.TestTransports;

/** Short ways to describe cell 0, and to look at its chips. */
final class Cells {
  static final Origin LINE_7 = new Origin("cell.toml", 7);

  private Cells() {}

  static TddChannelBuilder channel(String name, Kind kind) {
    return TddChannelBuilder.of(name, kind).origin(LINE_7);
  }

  /** A downlink DPCH on SF 16 codes. */
  static TddChannelBuilder down(String name, int slot, int... codes) {
    TddChannelBuilder channel = channel(name, Kind.DPCH);
    for (int code : codes) {
      channel.code(slot, 16, code);
    }
    return channel;
  }

  static TddChannelBuilder up(String name) {
    return channel(name, Kind.DPCH).uplink(true);
  }

  static Code stated(int slot, int code, int midamble) {
    return new Code(slot, 16, code, OptionalInt.of(midamble), false);
  }

  static TddSlotBuilder slot(int number) {
    return TddSlotBuilder.of(number).origin(LINE_7);
  }

  static TddCellBuilder cell(TddChannelBuilder... channels) {
    TddCellBuilder cell =
        TddCellBuilder.tdd384().schPower(PowerPlan.steady(Double.NEGATIVE_INFINITY));
    List.of(channels).forEach(channel -> cell.channel(channel.build()));
    return cell.origin(LINE_7);
  }

  /** Blocks of 80 bits every 20 ms, which take 104 coded bits a frame each. */
  static TransportChannel transport(TransportChannel.Kind kind, Integer... blocks) {
    return TestTransports.channel(
        kind.name(),
        kind,
        2,
        80,
        List.of(blocks),
        16,
        TransportChannel.Coding.CONVOLUTIONAL_HALF,
        1,
        new DataSource.Pn9(),
        LINE_7);
  }

  static PlacedCell placed(String name, TddCell cell) {
    return new PlacedCell(name, PowerPlan.steady(0), 0, 0, cell, LINE_7);
  }

  static Scenario scenario(TddCellBuilder described, Edition edition) {
    TddCell cell = described.build();
    return Scenario.builder()
        .edition(edition)
        .cell(cell.parameter())
        .schCase(SchSettings.of(cell).schCase())
        .schSlot(cell.pccpchSlot())
        .schBits(SchSettings.of(cell).bits())
        .description(new CellSet(List.of(placed("a", cell))))
        .build();
  }

  static CellLayout layout(TddCellBuilder cell) {
    return CellLayout.of(cell.build(), Tdd384Rules.of(Edition.YEAR_2000));
  }

  static CellLayout layout(Scenario scenario) {
    return CellLayout.from(AirInterfaces.plan(scenario).cells().get(0));
  }

  static IqBuffer slotChips(
      Scenario scenario, Powers powers, int antenna, long frameCount, int slot) {
    IqBuffer frame = new IqBuffer(38400);
    AirInterfaces.plan(scenario)
        .cells()
        .get(0)
        .chips(antenna, () -> powers)
        .frame(frameCount, frame);
    IqBuffer chips = new IqBuffer(2560);
    frame.copyTo(2560 * slot, chips, 0, 2560);
    return chips;
  }

  /** The symbols of an SF 16 code, by plain correlation. */
  static IqBuffer despread(
      IqBuffer slot, BurstGeometry geometry, long frameCount, int k, double gain) {
    IqBuffer scrambling = ScramblingCodes.of(new CellParameter(0).inFrame(Sfn.ofFrame(frameCount)));
    float[] code = Ovsf.code(16, k - 1);
    IqBuffer symbols = new IqBuffer(geometry.symbols(16));
    for (int i = 0; i < 16 * symbols.length(); i++) {
      int chip = i < geometry.data1Chips() ? i : i + geometry.midambleChips();
      float re = (float) gain * code[i % 16] * scrambling.re[i % 16] / 16;
      float im = (float) gain * code[i % 16] * scrambling.im[i % 16] / 16;
      symbols.re[i / 16] += slot.re[chip] * re + slot.im[chip] * im;
      symbols.im[i / 16] += slot.im[chip] * re - slot.re[chip] * im;
    }
    return symbols;
  }

  static double meanPower(IqBuffer chips, int from, int count) {
    double sum = 0;
    for (int i = from; i < from + count; i++) {
      sum += chips.power(i);
    }
    return sum / count;
  }

  static String text(byte[] bits) {
    StringBuilder text = new StringBuilder();
    for (byte bit : bits) {
      text.append(bit);
    }
    return text.toString();
  }

  static String decisions(float[] soft) {
    StringBuilder text = new StringBuilder();
    for (float value : soft) {
      text.append(value > 0 ? '0' : value < 0 ? '1' : '?');
    }
    return text.toString();
  }
}
