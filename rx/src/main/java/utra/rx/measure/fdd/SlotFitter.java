package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.rx.measure.fdd.SlotSamples.GUARD_CHIPS;

import java.util.List;
import java.util.Optional;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.fdd.Cpich;
import utra.rx.demod.fdd.SchCanceller;
import utra.rx.measure.fdd.ChipMath.Range;
import utra.rx.measure.modulation.SlotAligner;

/**
 * Finds a slot's ideal chips and fits the slot to them. Decisions need the channel, and the channel
 * is measured against them, so the two are made in turn until neither changes.
 */
final class SlotFitter {
  private static final int MOST_ROUNDS = 24;

  /** A round that changes the error by less than this share is the last. */
  private static final double SETTLED_SHARE = 0.03;

  private static final double STALLED_SHARE = 0.01;

  /** An error ratio that is of no account: an EVM of 0.03 %. */
  private static final double NEGLIGIBLE = 1e-7;

  private static final double RETRY_RISE = 4;

  /** An EVM of 1 %. */
  private static final double CLEAN = 1e-4;

  /** An EVM of 0.4 %. */
  private static final double FAINT = 1.6e-5;

  /** A description is set aside if it leaves so many times the error that decisions leave. */
  private static final double MISDESCRIBED = 1.1;

  /** A right description is no further from the decisions than so many times their error. */
  private static final double NEAR_DECISIONS = 4;

  private final ChipMath math;
  private final Cpich cpich;
  private final Optional<SecondAntenna> second;
  private final EchoChannel near;
  private final EchoChannel far;
  private final RippleFinder ripples;
  private final ClearedSlots cleared = new ClearedSlots();
  private final DecidedChips decided;
  private final boolean areApart;
  private final Optional<DescribedDownlinkSlots> described;
  private final SchLevels decidedSch;
  private final SchLevels describedSch;
  private final IqBuffer[] codes;
  private final IqBuffer[] sent;
  private final IqBuffer pilot = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer ideal = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer clear = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer residual = new IqBuffer(CHIPS_PER_SLOT);

  private EchoChannel channel;
  private double lastError;

  /** A slot that has been sampled, and those of its chips that the input holds whole. */
  private record Job(SlotSamples samples, long slot, Range trusted) {}

  SlotFitter(MeteredCell cell, ChipMath math) {
    this.math = math;
    cpich = Cpich.primary(cell.primaryCode(), math.kernels());
    second = cell.secondDelayChips().stream().mapToObj(d -> new SecondAntenna(d, math)).findAny();
    near = new EchoChannel(EchoChannel.Reach.NEAR, math);
    far = new EchoChannel(EchoChannel.Reach.FAR, math);
    channel = near;
    ripples = new RippleFinder(cell.primaryCode(), math);
    int antennas = second.isPresent() ? 2 : 1;
    codes = ChipMath.slots(antennas);
    sent = ChipMath.slots(antennas);
    areApart = cell.hasAntennasApart();
    decided =
        areApart
            ? new SeparateAntennas(cell, math)
            : new DecidedDownlinkSlots(cell, List.of(0, 1).subList(0, antennas), math);
    described =
        cell.described().map(it -> new DescribedDownlinkSlots(it.antennas(), it.firstCount()));
    SchCanceller sch = new SchCanceller(cell.primaryCode(), math.kernels());
    decidedSch = new SchLevels(sch, second, math);
    describedSch = new SchLevels(sch, second, math);
  }

  boolean hasTwoAntennas() {
    return second.isPresent();
  }

  /** Whether a slot needs {@link SlotSamples#GUARD_CHIPS} of those beside it. */
  boolean needsGuard() {
    return second.isPresent() || !channel.isFlat();
  }

  SlotSamples.Level take(SlotSamples samples, long slot) {
    cpich.chips(0).repeatInto(slot * CHIPS_PER_SLOT, pilot);
    return samples.take(slot, pilot);
  }

  /** Of the slot that was last taken. */
  FittedSlot fit(SlotSamples samples, long slot, Range whole) {
    channel.startSlot();
    if (channel.equals(far) && !far.exceeds(EchoChannel.Reach.NEAR)) {
      use(near);
    }
    second.ifPresent(
        antenna -> {
          cpich.chips(1).repeatInto(slot * CHIPS_PER_SLOT, pilot);
          antenna.startSlot(samples.chips(), pilot);
        });
    Job job = new Job(samples, slot, second.map(it -> it.interior(whole)).orElse(whole));
    if (areApart && described.isPresent()) {
      return describedFirst(job);
    }
    FittedSlot byDecisions = byDecisions(job);
    double error = byDecisions.equalised().errorRatio();
    if (described.isEmpty() || distanceOfDescription(slot) > NEAR_DECISIONS * error) {
      return byDecisions;
    }
    // Other data or levels than the described ones are no fault of the modulation.
    FittedSlot asDescribed = byDescription(job);
    return asDescribed.equalised().errorRatio() > MISDESCRIBED * error ? byDecisions : asDescribed;
  }

  /** For antennas whose decisions are slow, and may not settle. */
  private FittedSlot describedFirst(Job job) {
    FittedSlot asDescribed = byDescription(job);
    double error = asDescribed.equalised().errorRatio();
    if (error < CLEAN) {
      return asDescribed;
    }
    FittedSlot byDecisions = byDecisions(job);
    return error > 2 * byDecisions.equalised().errorRatio() ? byDecisions : asDescribed;
  }

  /** Two antennas' decisions may settle wrongly while their delay is still rough. */
  private FittedSlot byDecisions(Job job) {
    settle(job, decided, decidedSch);
    if (second.isPresent() && channel.errorRatio() > RETRY_RISE * lastError + CLEAN) {
      settle(job, decided, decidedSch);
    }
    lastError = channel.errorRatio();
    if (lastError > RippleFinder.NO_RIPPLE) {
      searchForFaults(job);
    }
    return result(job, decided.conclude());
  }

  /** For those that mislead the decisions: a late echo, and a ripple of the gain. */
  private void searchForFaults(Job job) {
    // In so small an error, a fault shows by that alone, which saves taking the codes apart.
    double nats =
        lastError < FAINT
            ? CHIPS_PER_SLOT * Math.log(lastError)
            : ripples.nats(decidedSlot(job), GainRipple.NONE);
    if (cleared.vouchFor(job.slot(), nats)) {
      return;
    }
    cleared.add(job.slot(), nats);
    if (channel.equals(near) && far.findsEchoBeyond(near, ideal)) {
      cleared.forget();
      use(far);
      channel.fit(job.samples(), ideal, job.trusted());
      settle(job, decided, decidedSch);
    }
    Optional<IqBuffer> asDescribed = described.map(it -> describedChips(job.slot()));
    if (ripples.settle(decidedSlot(job), asDescribed, ripple -> decideBehind(ripple, job))) {
      cleared.forget();
      // The ripple is the transmitter's fault, so the error keeps it.
      job.samples().lookBehind(GainRipple.NONE);
      channel.fit(job.samples(), ideal, job.trusted());
    }
  }

  private void use(EchoChannel other) {
    channel = other;
    channel.forget();
  }

  private RippleFinder.Decided decideBehind(GainRipple ripple, Job job) {
    job.samples().lookBehind(ripple);
    settle(job, decided, decidedSch);
    return decidedSlot(job);
  }

  private RippleFinder.Decided decidedSlot(Job job) {
    if (channel.isFlat()) {
      job.samples().chips().copyTo(0, clear, 0, CHIPS_PER_SLOT);
    } else {
      clarify(job);
    }
    return new RippleFinder.Decided(
        job.slot(), job.trusted(), clear, ideal, arrived(codes), channel.errorRatio());
  }

  private IqBuffer describedChips(long slot) {
    IqBuffer[] antennas = ChipMath.slots(codes.length);
    described.orElseThrow().copy(slot, antennas);
    describedSch.addTo(slot, antennas);
    return arrived(antennas);
  }

  private IqBuffer arrived(IqBuffer[] antennas) {
    IqBuffer sum = Buffers.JOB.copy(antennas[0], 0, CHIPS_PER_SLOT);
    second.ifPresent(antenna -> antenna.addArrived(antennas[1], sum));
    return sum;
  }

  private FittedSlot byDescription(Job job) {
    describedSch.forget(job.slot());
    described.orElseThrow().copy(job.slot(), codes);
    compose(job.slot(), describedSch);
    channel.fit(job.samples(), ideal, job.trusted());
    settle(job, described.orElseThrow(), describedSch);
    return result(job, DecidedChips.Findings.NONE);
  }

  /** From the present ideal chips, past the SCH, as a share of their power. */
  private double distanceOfDescription(long slot) {
    IqBuffer byDecisions = ideal.copy(0, CHIPS_PER_SLOT);
    described.orElseThrow().copy(slot, codes);
    compose(slot, describedSch);
    int from = Cpich.BLOCK_CHIPS;
    double shared = math.product(ideal, byDecisions, from, CHIPS_PER_SLOT).power();
    double both =
        math.energy(ideal, from, CHIPS_PER_SLOT) * math.energy(byDecisions, from, CHIPS_PER_SLOT);
    return both > 0 ? 1 - shared / both : 1;
  }

  private void settle(Job job, IdealSlots source, SchLevels sch) {
    if (source.equals(decided)) {
      for (IqBuffer antenna : codes) {
        antenna.clear();
      }
      if (!sch.isKnown(job.slot())) {
        sch.fit(job.slot(), job.samples().chips());
      }
      compose(job.slot(), sch);
    }
    double errorBefore = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      boolean isFinal = source.make(heard(job, round, sch), codes);
      compose(job.slot(), sch);
      math.difference(clear, ideal, job.trusted(), residual);
      double removed = sch.fit(job.slot(), residual);
      if (second.isPresent()) {
        removed += second.orElseThrow().fit(residual, sent[1]);
      }
      compose(job.slot(), sch);
      double change =
          removed / math.energy(ideal) + channel.fit(job.samples(), ideal, job.trusted());
      double error = channel.errorRatio();
      boolean isWhole = round > 0 || job.trusted().equals(Range.WHOLE);
      if ((isFinal && isWhole && change < SETTLED_SHARE * error + NEGLIGIBLE)
          || !(Math.abs(error - errorBefore) > STALLED_SHARE * error)) {
        break;
      }
      errorBefore = error;
    }
    if (!(channel.errorRatio() < 1)) {
      sch.forget(job.slot());
    }
  }

  /** Leaves the chips without echoes in {@link #clear}. */
  private IdealSlots.Heard heard(Job job, int round, SchLevels sch) {
    Optional<IqBuffer> wide = clarify(job);
    if (round > 0) {
      job.trusted().fillOutside(clear, ideal);
    }
    // Swaps the model for its codes alone, as if both antennas came at the same time.
    IqBuffer chips = clear.copy(0, CHIPS_PER_SLOT);
    math.add(-1, ideal, chips);
    Optional<IdealSlots.Diversity> diversity = Optional.empty();
    if (second.isPresent()) {
      SecondAntenna antenna = second.orElseThrow();
      IqBuffer[] beside = ChipMath.slots(2);
      wide.orElseThrow().copyTo(0, beside[0], CHIPS_PER_SLOT - GUARD_CHIPS, GUARD_CHIPS);
      wide.orElseThrow().copyTo(GUARD_CHIPS + CHIPS_PER_SLOT, beside[1], 0, GUARD_CHIPS);
      sch.cancelRoughly(job.slot() + 1, beside[1]);
      ComplexGain gain = round == 0 ? antenna.gainOnTime() : antenna.gain();
      IdealSlots.Trace trace =
          round == 0 && !areApart
              ? new IdealSlots.Trace(new IqBuffer(CHIPS_PER_SLOT), 0)
              : antenna.trace(codes[1], chips);
      diversity = Optional.of(new IdealSlots.Diversity(gain, beside[0], beside[1], trace));
      math.add(gain, codes[1], chips);
    }
    math.add(1, codes[0], chips);
    return new IdealSlots.Heard(job.slot(), round, chips, diversity);
  }

  private Optional<IqBuffer> clarify(Job job) {
    job.samples().chips().copyTo(0, clear, 0, CHIPS_PER_SLOT);
    if (!needsGuard()) {
      return Optional.empty();
    }
    int guard = channel.guardChips();
    IqBuffer wide = job.samples().wideChips(guard);
    if (!channel.isFlat()) {
      channel.equalise(wide, ideal);
      wide.copyTo(guard, clear, 0, CHIPS_PER_SLOT);
    }
    return Optional.of(wide.copy(guard - GUARD_CHIPS, CHIPS_PER_SLOT + 2 * GUARD_CHIPS));
  }

  private double pilotLevel(long slot, int antenna) {
    cpich.chips(antenna).repeatInto(slot * CHIPS_PER_SLOT, pilot);
    return math.product(codes[antenna], pilot, Cpich.BLOCK_CHIPS, CHIPS_PER_SLOT).re();
  }

  private void compose(long slot, SchLevels sch) {
    for (int antenna = 0; antenna < sent.length; antenna++) {
      codes[antenna].copyTo(0, sent[antenna], 0, CHIPS_PER_SLOT);
    }
    sch.addTo(slot, sent);
    sent[0].copyTo(0, ideal, 0, CHIPS_PER_SLOT);
    second.ifPresent(antenna -> antenna.addArrived(sent[1], ideal));
  }

  private FittedSlot result(Job job, DecidedChips.Findings findings) {
    Optional<IqBuffer> equalised = Optional.empty();
    if (channel.hasEchoes()) {
      clarify(job);
      job.trusted().fillOutside(clear, ideal);
      equalised = Optional.of(clear.copy(0, CHIPS_PER_SLOT));
    }
    SlotSamples samples = job.samples();
    SlotAligner.Aligned aligned =
        channel.isFlat() ? samples.aligned() : samples.alignedAside(ideal, job.trusted());
    job.trusted().fillOutside(aligned.chips(), ideal);
    double scale = aligned.powerGain() / CHIPS_PER_SLOT;
    return new FittedSlot(
        job.slot(),
        aligned,
        Buffers.JOB.copy(ideal, 0, CHIPS_PER_SLOT),
        new FittedSlot.Equalised(channel.errorRatio(), channel.shape(), equalised),
        second.map(
            antenna ->
                new FittedSlot.Antennas(
                    scale * math.energy(sent[0]),
                    scale * math.energy(sent[1]) * antenna.gain().power(),
                    antenna.gain().times(pilotLevel(job.slot(), 1) / pilotLevel(job.slot(), 0)),
                    antenna.delayChips())),
        findings);
  }
}
