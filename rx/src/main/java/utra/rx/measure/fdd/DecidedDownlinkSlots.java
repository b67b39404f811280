package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.rx.measure.fdd.CodeSymbols.LEAF_SF;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import utra.core.fdd.DownlinkScrambling;
import utra.dsp.kernel.IqBuffer;
import utra.rx.demod.fdd.Descrambler;

/**
 * The chips that decisions give. These need the power of the error, which in turn they measure, so
 * a slot is decided again until the two agree. Scrambling codes are cancelled from each other.
 */
final class DecidedDownlinkSlots implements DecidedChips {
  /** Against the chips' power: an EVM of 0.1 %. */
  private static final double LEAST_NOISE = 1e-6;

  /** The P-CPICH alone reads the error so many times too low in one slot of 1500. */
  private static final double PILOT_DOUBT = 4;

  /** How far the assumed error may be off, as a share, if all decisions are sure. */
  private static final double TOLERANCE = 0.3;

  /** And if over a tenth are in doubt, so that the result follows what is assumed. */
  private static final double DOUBTFUL_TOLERANCE = 0.05;

  /** In steady noise, the worst tenth of a slot has less than so many times the mean. */
  private static final double STEADY_PEAK = 1.25;

  /** Levels that followed a burst of noise have hidden most of it, so more is assumed. */
  private static final double BURST_FACTOR = 3;

  private final ChipMath math;
  private final List<Domain> domains = new ArrayList<>();
  private final IqBuffer rest = new IqBuffer(CHIPS_PER_SLOT);
  private double noise;
  private double burst;

  /** One scrambling code, and what each antenna was last decided to have sent under it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Domain(SymbolDecider decider, IqBuffer[] sent) {}

  /**
   * Of these antennas, which count from 0. The likely codes name the secondary scrambling codes.
   */
  DecidedDownlinkSlots(MeteredCell cell, List<Integer> antennas, ChipMath math) {
    List<CodeDomain.Code> known = cell.likelyCodes();
    this.math = math;
    IntStream secondaries = known.stream().mapToInt(CodeDomain.Code::scramblingCode);
    for (int more : IntStream.concat(IntStream.of(0), secondaries).distinct().toArray()) {
      int number = DownlinkScrambling.PRIMARY_SPACING * cell.primaryCode() + more;
      SymbolDecider decider =
          new SymbolDecider(new Descrambler(number, math.kernels()), more == 0, antennas);
      known.stream().filter(code -> code.scramblingCode() == more).forEach(decider.tree()::expect);
      domains.add(new Domain(decider, ChipMath.slots(antennas.size())));
    }
  }

  @Override
  public boolean make(Heard heard, IqBuffer[] sent) {
    double least = LEAST_NOISE * math.energy(heard.chips()) / CHIPS_PER_SLOT;
    heard.chips().copyTo(0, rest, 0, CHIPS_PER_SLOT);
    if (heard.round() > 0) {
      domains.stream().skip(1).forEach(domain -> add(-1, domain, heard));
    }
    SymbolDecider primary = domains.get(0).decider();
    primary.take(heard, rest);
    double byPilot = Math.max(least, primary.pilotNoise());
    if (heard.round() == 0) {
      burst = 0;
      noise = noise < byPilot / 3 ? byPilot : noise;
    }
    double assumed = noise > PILOT_DOUBT * byPilot ? byPilot : noise;
    double assumedPeak = assumed + burst;
    SymbolDecider.Noise found = primary.decide(assumed, assumedPeak, domains.get(0).sent());
    noise = Math.max(Math.max(least, assumed / 8), Math.min(found.power(), PILOT_DOUBT * byPilot));
    add(-1, domains.get(0), heard);
    for (Domain domain : domains.subList(1, domains.size())) {
      if (heard.round() > 0) {
        add(1, domain, heard);
      }
      domain.decider().take(heard, rest);
      domain.decider().decide(noise, noise + burst, domain.sent());
      add(-1, domain, heard);
    }
    burst = BURST_FACTOR * Math.max(0, excessOfWorstPart() - least);
    sum(sent);
    double tolerance = found.sureShare() < 0.9 ? DOUBTFUL_TOLERANCE : TOLERANCE;
    return domains.size() == 1
        && Math.abs(noise / assumed - 1) < tolerance
        && noise + burst < (1 + 2 * TOLERANCE) * assumedPeak;
  }

  @Override
  public Findings conclude() {
    domains.forEach(domain -> domain.decider().tree().remember(domain.decider().chosen()));
    SymbolDecider primary = domains.get(0).decider();
    return new Findings(primary.tree().qamCodes(primary.chosen()), primary.knowsEveryFormat());
  }

  private void add(double sign, Domain domain, Heard heard) {
    math.add(sign, domain.sent()[0], rest);
    heard
        .diversity()
        .ifPresent(two -> math.add(two.secondGain().times(sign), domain.sent()[1], rest));
  }

  private double excessOfWorstPart() {
    double worst = 0;
    for (int from = 0; from < CHIPS_PER_SLOT; from += LEAF_SF) {
      worst = Math.max(worst, math.energy(rest, from, from + LEAF_SF) / LEAF_SF);
    }
    return worst - STEADY_PEAK * math.energy(rest) / CHIPS_PER_SLOT;
  }

  private void sum(IqBuffer[] sent) {
    for (int antenna = 0; antenna < sent.length; antenna++) {
      sent[antenna].clear();
      for (Domain domain : domains) {
        math.add(1, domain.sent()[antenna], sent[antenna]);
      }
    }
  }
}
