package utra.rx.decode.fdd.hsdpa;

import java.util.Optional;
import utra.core.coding.DecodedBlock;
import utra.core.hsdpa.HsScchMessage.Allocation;
import utra.rx.demod.fdd.hsdpa.DespreadSubframe;
import utra.rx.demod.fdd.hsdpa.SubframeSymbols;

/**
 * What one subframe brought the UE.
 *
 * @param data empty for an order
 */
public record HsReception(HsGrant grant, Optional<Data> data) {
  /**
   * The HS-PDSCH subframe behind a grant, as the likeliest setup reads it.
   *
   * @param block later transmissions go on to change it
   * @param transmission how many of the block's have been received, with this one
   * @param decoded the block's bits by now
   */
  public record Data(
      UeSetup setup,
      Allocation allocation,
      DespreadSubframe codes,
      HsBlock block,
      int transmission,
      Optional<DecodedBlock> decoded) {
    public SubframeSymbols symbols() {
      return codes.symbols(
          allocation.codes().first(), allocation.codes().count(), setup.diversity());
    }

    public boolean crcOk() {
      return decoded.filter(DecodedBlock::crcOk).isPresent();
    }
  }
}
