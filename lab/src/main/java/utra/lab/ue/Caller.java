package utra.lab.ue;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import utra.core.ImportedTables;
import utra.core.air.AccessAttempt;
import utra.core.air.Bands;
import utra.core.modes.AirInterfaces;
import utra.core.rrc.RandomAccess;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Plans one attempt at random access, as the cell's system information asks. */
final class Caller {
  /** From the decision to the earliest burst, which leaves room for one that is sent early. */
  private static final double LEAD_SECONDS = 0.002;

  /** A TDD slot's interference is in SIB14, which our cells do not send. */
  private static final double ASSUMED_INTERFERENCE_DBM = -100;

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
    AccessAttempt.CalledCell called =
        new AccessAttempt.CalledCell(
            cell.number(), cell.edition(), cell.value("sch_slot", 0), tables);
    double[] powersDbm = powersDbm(access, cell.rscpDbm());
    List<AccessAttempt.AccessBurst> sent =
        AirInterfaces.of(cell.mode())
            .unansweredAccess(new AccessAttempt(called, access, chip, traits.signature(), random))
            .limit(powersDbm.length)
            .toList();
    return IntStream.range(0, sent.size())
        .mapToObj(i -> burst(cell, sent.get(i).startChip(), sent.get(i).chips(), powersDbm[i]))
        .toList();
  }

  private double[] powersDbm(RandomAccess access, double rscpDbm) {
    if (access instanceof RandomAccess.ByPreamble prach) {
      return ramp(access, prach.openLoopDbm(rscpDbm), prach.ramp());
    }
    if (access instanceof RandomAccess.BySyncUl uppch) {
      return ramp(access, uppch.openLoopDbm(rscpDbm), uppch.ramp());
    }
    double dbm = ((RandomAccess.ByBurst) access).openLoopDbm(rscpDbm, ASSUMED_INTERFERENCE_DBM);
    return ramp(access, dbm, new RandomAccess.PowerRamp(0, 1, 1));
  }

  /** It ends where a step would pass the UE's greatest power, so that every step is whole. */
  private double[] ramp(RandomAccess access, double openLoopDbm, RandomAccess.PowerRamp ramp) {
    double mostDbm = Math.min(HeardCell.MOST_POWER_DBM, access.maxUplinkDbm());
    double stepDb = traits.stepDb().orElse(ramp.stepDb());
    double firstDbm = Math.min(mostDbm, openLoopDbm + traits.powerErrorDb());
    return DoubleStream.iterate(firstDbm, dbm -> dbm <= mostDbm, dbm -> dbm + stepDb)
        .limit(ramp.transmissions())
        .toArray();
  }

  private UeBurst burst(HeardCell cell, long chip, IqBuffer ideal, double dbm) {
    double chipRateHz = chipRateHz(cell);
    // One crystal, locked to the cell, makes both carriers.
    double lock = 1 + cell.offsetHz() / cell.carrierHz();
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
