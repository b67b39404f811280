package utra.rx.decode.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import utra.core.coding.Bch;
import utra.core.fdd.DownlinkScrambling;
import utra.core.fdd.FddSlotFormat;
import utra.core.fdd.Sttd;
import utra.core.plan.Origin;
import utra.core.traffic.Cctrch;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.BchLog;
import utra.rx.decode.BchAssembler;
import utra.rx.demod.fdd.Despreader;
import utra.rx.demod.fdd.EqualisedChips;

/** Reads the BCH from the P-CCPCH (TS 25.211 5.3.3.3), frame after frame. */
public final class FddBchReader {
  private static final Cctrch BCH =
      Cctrch.of(List.of(Bch.transportChannel()), Bch.FDD_LAYOUT, Origin.BUILT_IN);
  private static final FddSlotFormat FORMAT = FddSlotFormat.PCCPCH;
  private static final int CODE = 1;
  private static final int[] PLACES = FORMAT.places(FddSlotFormat.Use.DATA);
  private static final Sttd STTD = Sttd.acrossSlots(FORMAT);

  private final int primaryCode;
  private final Kernels kernels;
  private final BchLog log;

  private final BchAssembler assembler = new BchAssembler(BCH.chain());

  private long nextFrame = Long.MIN_VALUE;

  public FddBchReader(int primaryCode, BchLog log, Kernels kernels) {
    this.log = log;
    this.primaryCode = primaryCode;
    this.kernels = kernels;
  }

  /** Hands on the good blocks that end in frames not read before. */
  public void read(EqualisedChips chips, boolean sttd, Consumer<BchLog.Block> good) {
    // It is not kept, since a search may hold a reader for each of many cells.
    Despreader despreader =
        new Despreader(DownlinkScrambling.PRIMARY_SPACING * primaryCode, kernels);
    Optional<Sttd> diversity = sttd ? Optional.of(STTD) : Optional.empty();
    nextFrame = Math.max(nextFrame, -Math.floorDiv(-chips.firstChip(), CHIPS_PER_FRAME));
    for (; (nextFrame + 1) * CHIPS_PER_FRAME <= chips.endChip(); nextFrame++) {
      float[] all =
          despreader
              .frame(chips, nextFrame * CHIPS_PER_FRAME, FORMAT.sf(), CODE, diversity)
              .softBits(1);
      float[][] soft = {FddFrameReader.gather(all, PLACES)};
      assembler.add(nextFrame, soft, log.firstFrameOdd(), good);
    }
  }
}
