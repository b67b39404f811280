package utra.rx.decode.tdd384;

import static utra.core.tdd384.Tdd384.BURST_TYPE_1;
import static utra.core.tdd384.Tdd384.CHIPS_PER_FRAME;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import utra.core.coding.Bch;
import utra.core.coding.DecodedBlock;
import utra.core.coding.PhysicalCapacity;
import utra.core.plan.Origin;
import utra.core.tdd384.EditionRules;
import utra.core.traffic.Cctrch;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.BchLog;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.ChannelFitter;
import utra.rx.channel.Pilot;
import utra.rx.channel.Snapshots;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd.BeaconSounder;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.demod.tdd384.PccpchDemodulator;
import utra.rx.demod.tdd384.Tdd384Beacon;
import utra.rx.front.Window;

/** Reads the BCH, which the beacon in slot k carries. */
public final class Tdd384BchReader {
  private static final Cctrch BCH =
      Cctrch.tdd(
          List.of(Bch.transportChannel()),
          List.of(
              List.of(new PhysicalCapacity(0, PccpchDemodulator.SF, 1, PccpchDemodulator.BITS))),
          false,
          0.9,
          false,
          true,
          Origin.BUILT_IN);

  /** The paths of m(1) and m(3) lie one window to either side of those of m(2). */
  private static final Pilot SECOND_MIDAMBLE =
      new Pilot(BURST_TYPE_1.windowChips() / 2, 2 * CHIPS_PER_FRAME, 1, 0);

  private final EditionRules rules;

  public Tdd384BchReader(EditionRules rules) {
    this.rules = rules;
  }

  /**
   * Logs the blocks with a good CRC. Antenna 2 is looked for only if antenna 1 alone gives none.
   *
   * @param firstFrameOdd where it is known, blocks are tried only at the frames that it makes even
   */
  public void read(Window window, BeaconView view, Optional<Boolean> firstFrameOdd, BchLog log) {
    PccpchDemodulator demodulator = new PccpchDemodulator(window, view, rules);
    if (!decode(view.bursts(), demodulator::oneAntenna, firstFrameOdd, log)) {
      secondAntenna(window, view)
          .ifPresent(
              fit ->
                  decode(view.bursts(), i -> demodulator.twoAntennas(i, fit), firstFrameOdd, log));
    }
  }

  private Optional<ChannelFit> secondAntenna(Window window, BeaconView view) {
    BeaconSounder sounder = new BeaconSounder(BURST_TYPE_1, Tdd384Beacon::secondMidamble);
    ChannelFit first = view.fit();
    Snapshots snapshots =
        sounder.sound(window, first.clock(), view.bursts(), sounder.leadChips(first));
    return new ChannelFitter(SECOND_MIDAMBLE).update(snapshots, first.clock());
  }

  private static boolean decode(
      List<BeaconBurst> bursts,
      IntFunction<float[]> softBits,
      Optional<Boolean> firstFrameOdd,
      BchLog log) {
    boolean any = false;
    List<Integer> parities = firstFrameOdd.map(odd -> List.of(odd ? 1 : 0)).orElse(List.of(0, 1));
    // A few short blocks are done before vector code would be compiled.
    List<Cctrch.Decoder> decoders =
        parities.stream().map(parity -> BCH.decoder(Kernels.scalar(), 1)).toList();
    for (int i = 0; i < bursts.size(); i++) {
      if (Tdd384Beacon.inSecondSlot(bursts.get(i))) {
        continue;
      }
      long frame = Tdd384Beacon.frameOf(bursts.get(i));
      float[][] soft = {softBits.apply(i)};
      List<DecodedBlock> blocks = new ArrayList<>();
      for (int trial = 0; trial < parities.size(); trial++) {
        decoders.get(trial).frame(frame + parities.get(trial), 0, soft, blocks::add);
      }
      // Only one of the parities ends a block in this frame.
      if (!blocks.isEmpty() && blocks.get(0).crcOk()) {
        log.add(frame - (Bch.TTI_FRAMES - 1), blocks.get(0).bits());
        any = true;
      }
    }
    return any;
  }
}
