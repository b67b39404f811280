package utra.rx.uplink.tdd;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import utra.core.tdd.FrameStructure;
import utra.dsp.kernel.IqBuffer;

/**
 * All that a UE of one cell may send, and what tells the cell's downlink from it.
 *
 * @param midambles one for each basic code and each cell parameter that the cell cycles through
 * @param partner that one of the midambles which the cell has only if it cycles without saying so
 * @param syncCodes bursts that are one known code and nothing else
 * @param constellations the usual one first
 */
public record TddUplinkFormat(
    FrameStructure frame,
    List<MidambleCode> midambles,
    Optional<MidambleCode> partner,
    List<SyncCode> syncCodes,
    List<PskShape> constellations,
    DownlinkSigns downlink) {
  /**
   * A SYNC-UL code.
   *
   * @param number from 0, among the cell's
   * @param warning if it is a stand-in
   */
  public record SyncCode(int number, IqBuffer chips, Optional<String> warning) {}

  /** Without the midambles that no random access has. */
  TddUplinkFormat accessOnly() {
    List<MidambleCode> ofAccess =
        midambles.stream().filter(code -> code.accessGeometry().isPresent()).toList();
    return new TddUplinkFormat(
        frame, ofAccess, partner.filter(ofAccess::contains), syncCodes, constellations, downlink);
  }

  Stream<String> standInWarnings() {
    return Stream.concat(
            midambles.stream().map(MidambleCode::warning),
            syncCodes.stream().map(SyncCode::warning))
        .flatMap(Optional::stream)
        .distinct();
  }
}
