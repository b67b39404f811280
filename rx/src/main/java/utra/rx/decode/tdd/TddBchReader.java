package utra.rx.decode.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import utra.core.coding.CodingChain;
import utra.core.tdd.BlockSttd;
import utra.core.tdd.Qpsk;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.BchLog;
import utra.rx.decode.BchAssembler;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd.BeaconLock;
import utra.rx.demod.tdd.BeaconSchedule;
import utra.rx.demod.tdd.BeaconView;

/**
 * Reads the BCH from a beacon's first slot.
 *
 * @param multiplierTurns gives the quarter turns of the multiplier of c16(k)
 */
public record TddBchReader(
    BeaconLock beacon, CodingChain coding, IntUnaryOperator multiplierTurns) {
  /**
   * The blocks with a good CRC. Antenna 2 is asked for only if antenna 1 alone gives none.
   *
   * @param frameZeroChip where the frame starts from which the blocks' frames are counted
   * @param firstFrameOdd the SFN parity of that frame, if it is known
   */
  public List<BchLog.Block> read(
      BeaconView first,
      Supplier<Optional<BeaconView>> second,
      int frameZeroChip,
      Optional<Boolean> firstFrameOdd) {
    List<BchLog.Block> blocks = decode(List.of(first), frameZeroChip, firstFrameOdd);
    return blocks.isEmpty()
        ? second
            .get()
            .map(other -> decode(List.of(first, other), frameZeroChip, firstFrameOdd))
            .orElse(blocks)
        : blocks;
  }

  /** A frame's physical channels are the codes of one sub-frame, and then those of the next. */
  private List<BchLog.Block> decode(
      List<BeaconView> antennas, int frameZeroChip, Optional<Boolean> firstFrameOdd) {
    BeaconSchedule schedule = beacon.schedule();
    int codes = beacon.format().codes().size();
    BchAssembler assembler = new BchAssembler(coding);
    List<BchLog.Block> good = new ArrayList<>();
    List<float[]> soft = new ArrayList<>();
    List<BeaconBurst> bursts = antennas.get(0).bursts();
    for (int burst = 0; burst < bursts.size(); burst++) {
      long chip = bursts.get(burst).startChip() - frameZeroChip;
      if (chip % schedule.frameChips() == 0) {
        soft.clear();
      }
      if (chip % schedule.periodChips() == 0) {
        for (int code = 0; code < codes; code++) {
          soft.add(softBits(antennas, burst, code));
        }
        if (soft.size() == codes * schedule.frameChips() / schedule.periodChips()) {
          long frame = Math.floorDiv(chip, schedule.frameChips());
          assembler.add(frame, soft.toArray(float[][]::new), firstFrameOdd, good::add);
        }
      }
    }
    return good;
  }

  private float[] softBits(List<BeaconView> antennas, int burst, int code) {
    IqBuffer symbols = antennas.get(0).symbols().data(burst, code, multiplierTurns);
    float[] soft = new float[Qpsk.BITS_PER_SYMBOL * symbols.length()];
    if (antennas.size() == 2) {
      IqBuffer second = antennas.get(1).symbols().data(burst, code, multiplierTurns);
      if (beacon.format().blockSttd()) {
        BlockSttd.decode(symbols, second, symbols.length() / 2, 1, soft);
        return soft;
      }
      second.addTo(1, 0, symbols, 0, symbols.length(), Kernels.scalar());
    }
    for (int n = 0; n < symbols.length(); n++) {
      Qpsk.demap(symbols.re[n], symbols.im[n], 0, 1, soft, Qpsk.BITS_PER_SYMBOL * n);
    }
    return soft;
  }
}
