package utra.lab.ue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import utra.core.Edition;
import utra.core.ImportedTables;
import utra.core.Sfn;
import utra.core.air.Bands;
import utra.core.fdd.AccessSlots;
import utra.core.fdd.Preambles;
import utra.core.modes.AirInterfaces;
import utra.core.rrc.RandomAccess;
import utra.core.tdd.CellParameter;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.SyncUl;
import utra.core.tdd384.PrachBursts;
import utra.core.tdd384.Tdd384;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Plans one attempt at random access, as the cell's system information asks. */
final class Caller {
  /** From the decision to the earliest burst, which leaves room for one that is sent early. */
  private static final double LEAD_SECONDS = 0.002;

  /** A TDD slot's interference is in SIB14, which our cells do not send. */
  private static final double ASSUMED_INTERFERENCE_DBM = -100;

  /** The longest wait for an FPACH is four sub-frames. */
  private static final int SYNC_UL_SPACING_SUB_FRAMES = 5;

  private static final int PRACH_CODES = 8;

  private final UeTraits traits;
  private final ImportedTables tables;
  private final SplittableRandom random;

  Caller(UeTraits traits, ImportedTables tables, long seed) {
    this.traits = traits;
    this.tables = tables;
    random = new SplittableRandom(seed);
  }

  /** The bursts in the order of time; none if the channel has no known uplink. */
  List<UeBurst> call(HeardCell cell, double nowSeconds) {
    if (uplinkHz(cell).isEmpty()) {
      return List.of();
    }
    long chip = (long) ((nowSeconds + LEAD_SECONDS - cell.sfnZeroSeconds()) * chipRateHz(cell));
    RandomAccess access = cell.randomAccess().orElseThrow();
    if (access instanceof RandomAccess.ByPreamble prach) {
      return preambles(cell, prach, chip);
    }
    return access instanceof RandomAccess.ByBurst prach
        ? List.of(prachBurst(cell, prach, chip))
        : syncUls(cell, (RandomAccess.BySyncUl) access, chip);
  }

  /** TS 25.214 6.1. */
  private List<UeBurst> preambles(HeardCell cell, RandomAccess.ByPreamble prach, long fromChip) {
    if (prach.signatures().isEmpty() || prach.subChannels().isEmpty()) {
      return List.of();
    }
    AccessSlots slots = new AccessSlots(prach.aichTiming());
    long slot = anyOf(slots.firstChoices(fromChip, prach.subChannels()));
    List<UeBurst> bursts = new ArrayList<>();
    for (double dbm : ramp(prach, prach.openLoopDbm(cell.rscpDbm()), prach.ramp())) {
      int signature = traits.signature().orElse(anyOf(prach.signatures()));
      IqBuffer chips = Preambles.chips(prach.scramblingCode(), signature);
      bursts.add(burst(cell, slots.startChip(slot), chips, dbm));
      slot = slots.nextAllowed(slot, prach.subChannels());
    }
    return bursts;
  }

  /** The UE's time starts with the P-CCPCH's slot, whose number is in SIB5. */
  private UeBurst prachBurst(HeardCell cell, RandomAccess.ByBurst prach, long fromChip) {
    long slotChip = (long) (prach.slot() - cell.value("sch_slot", 0)) * Tdd384.CHIPS_PER_SLOT;
    long frame = Math.floorDiv(fromChip - slotChip, Tdd384.CHIPS_PER_FRAME) + 1 + random.nextInt(2);
    int code =
        traits.signature().isPresent()
            ? Math.floorMod(traits.signature().getAsInt() - 1, PRACH_CODES) + 1
            : anyOf(prach.codes());
    IqBuffer chips =
        PrachBursts.chips(
            cell.found().edition().orElse(Edition.FINAL),
            new CellParameter(cell.number()).inFrame(Sfn.ofFrame(frame)),
            prach,
            code,
            () -> random.nextInt(4));
    double dbm =
        prach.openLoopDbm(cell.rscpDbm(), ASSUMED_INTERFERENCE_DBM) + traits.powerErrorDb();
    long chip = frame * Tdd384.CHIPS_PER_FRAME + slotChip;
    return burst(cell, chip, chips, Math.min(dbm, mostDbm(prach)));
  }

  /** The cable is short, so it sends with no timing advance. */
  private List<UeBurst> syncUls(HeardCell cell, RandomAccess.BySyncUl uppch, long fromChip) {
    if (uppch.codes().isEmpty()) {
      return List.of();
    }
    long subFrame = Math.floorDiv(fromChip, SubFrame.CHIPS) + 1;
    List<UeBurst> bursts = new ArrayList<>();
    for (double dbm : ramp(uppch, uppch.openLoopDbm(cell.rscpDbm()), uppch.ramp())) {
      int code = traits.signature().orElse(anyOf(uppch.codes())) % SyncUl.PER_CODE_GROUP;
      IqBuffer chips = SyncUl.code(SyncUl.PER_CODE_GROUP * cell.found().codeGroup() + code, tables);
      bursts.add(burst(cell, subFrame * SubFrame.CHIPS + SubFrame.SYNC_UL_START_CHIP, chips, dbm));
      subFrame += SYNC_UL_SPACING_SUB_FRAMES;
    }
    return bursts;
  }

  /** It ends where a step would pass the UE's greatest power, so that every step is whole. */
  private double[] ramp(RandomAccess access, double openLoopDbm, RandomAccess.PowerRamp ramp) {
    double mostDbm = mostDbm(access);
    double stepDb = traits.stepDb().orElse(ramp.stepDb());
    double firstDbm = Math.min(mostDbm, openLoopDbm + traits.powerErrorDb());
    return DoubleStream.iterate(firstDbm, dbm -> dbm <= mostDbm, dbm -> dbm + stepDb)
        .limit(ramp.transmissions())
        .toArray();
  }

  private UeBurst burst(HeardCell cell, long chip, IqBuffer ideal, double dbm) {
    double chipRateHz = chipRateHz(cell);
    // One crystal, locked to the cell, makes both carriers.
    double lock = 1 + cell.found().frequencyOffsetHz() / cell.carrierHz();
    return new UeBurst(
        cell.sfnZeroSeconds() + (chip + traits.delayChips()) / chipRateHz,
        withEvm(ideal),
        chipRateHz,
        uplinkHz(cell).orElseThrow() * lock + traits.offsetHz(),
        dbm);
  }

  /**
   * The error has just its share in every burst, and lies at right angles to the ideal chips. So it
   * moves neither the power nor the phase.
   */
  private IqBuffer withEvm(IqBuffer ideal) {
    Kernels kernels = Kernels.scalar();
    int count = ideal.length();
    IqBuffer error = new IqBuffer(count);
    new WhiteNoise(random.nextLong()).addTo(error, 0, count, 1);
    IqBuffer sum = new IqBuffer(1);
    kernels.correlate(error, 0, ideal, 0, count, sum, 0);
    ideal.addTo(-sum.re[0] / count, -sum.im[0] / count, error, 0, count, kernels);
    kernels.correlate(error, 0, error, 0, count, sum, 0);
    double evm = traits.evmPercent() / 100;
    double gain = 1 / Math.hypot(1, evm);
    IqBuffer chips = new IqBuffer(count);
    ideal.addTo((float) gain, 0, chips, 0, count, kernels);
    error.addTo((float) (gain * evm * Math.sqrt(count / sum.re[0])), 0, chips, 0, count, kernels);
    return chips;
  }

  private <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static double mostDbm(RandomAccess access) {
    return Math.min(HeardCell.MOST_POWER_DBM, access.maxUplinkDbm());
  }

  private static double chipRateHz(HeardCell cell) {
    return AirInterfaces.of(cell.mode()).chipRateHz();
  }

  private static Optional<Double> uplinkHz(HeardCell cell) {
    return AirInterfaces.of(cell.mode()).isPaired()
        ? Bands.uplinkOf(cell.mode(), Optional.empty(), cell.carrierHz())
            .map(Bands.RfChannel::frequencyHz)
        : Optional.of(cell.carrierHz());
  }
}
