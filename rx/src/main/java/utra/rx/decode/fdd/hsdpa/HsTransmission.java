package utra.rx.decode.fdd.hsdpa;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import utra.core.coding.DecodedBlock;
import utra.core.hsdpa.HsScchMessage.Allocation;
import utra.rx.demod.fdd.hsdpa.DespreadSubframe;
import utra.rx.demod.fdd.hsdpa.Diversity;
import utra.rx.demod.fdd.hsdpa.SubframeSymbols;

/** A grant, and all SF 16 codes of its subframe, since what it means may not be known yet. */
final class HsTransmission {
  private final HsGrant grant;
  private final DespreadSubframe codes;
  private final Map<Meaning, float[]> softBits = new HashMap<>();

  private final Map<SoftCombiner.Attempt, DecodedBlock> decodedAlone = new HashMap<>();

  private record Meaning(Allocation allocation, Diversity diversity) {}

  HsTransmission(HsGrant grant, DespreadSubframe codes) {
    this.grant = grant;
    this.codes = codes;
  }

  HsGrant grant() {
    return grant;
  }

  DespreadSubframe codes() {
    return codes;
  }

  float[] softBits(Allocation allocation, Diversity diversity) {
    return softBits.computeIfAbsent(
        new Meaning(allocation, diversity),
        meaning -> {
          SubframeSymbols symbols =
              codes.symbols(allocation.codes().first(), allocation.codes().count(), diversity);
          return symbols.softBits(allocation.modulation(), symbols.level(allocation.modulation()));
        });
  }

  /** What an attempt at this transmission alone gave, if it was made ahead. */
  Optional<DecodedBlock> alone(SoftCombiner.Attempt attempt) {
    return Optional.ofNullable(decodedAlone.get(attempt));
  }

  void keep(SoftCombiner.Attempt attempt, DecodedBlock block) {
    decodedAlone.put(attempt, block);
  }

  /** Keeps the memory of a block that waits small, however many meanings were tried. */
  void forgetSoftBits() {
    softBits.clear();
  }
}
