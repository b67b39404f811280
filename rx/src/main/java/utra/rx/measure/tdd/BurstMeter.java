package utra.rx.measure.tdd;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.Response;
import utra.rx.demod.tdd.SlotChips;
import utra.rx.measure.modulation.SlotAligner;
import utra.rx.measure.modulation.SlotFrequency;

/**
 * Measures one slot. It decides what was sent, fits that to what came, and decides again, until the
 * decisions stay. With one path and a good signal, the first ones do.
 */
final class BurstMeter {
  private static final int MOST_ROUNDS = 8;

  /** Decisions have settled once they change by less than this share of the error: 0.1 dB. */
  private static final double SETTLED = 0.02;

  /** Under an EVM of 0.03 %, nothing is worth another round. */
  private static final double NEGLIGIBLE = 1e-7;

  /** Ideal chips that change by less than this share of their power keep their alignment. */
  private static final double SAME_ALIGNMENT = 1e-3;

  /** Codes with an error of 50 % are decided so often wrongly that it would read over 1 dB low. */
  private static final double MOST_DOUBTFUL = 0.25;

  /** A burst with this many times the beacon's error is tried through the beacon's channel. */
  private static final double OVER_BEACON = 2;

  /** Beams can take up some of any error, so they must leave less than this share of it. */
  private static final double LEFT_BY_BEAMS = 0.7;

  /** Of all beams together. The cost of their fit grows as the cube of this. */
  private static final int MOST_BEAM_TAPS = 450;

  private final ExpectedSlots slots;
  private final BurstDecider decider;
  private final Kernels kernels;

  /** What the latest beacon came through, if that has echoes. */
  private Optional<Echoes> echoes = Optional.empty();

  /** The latest beacon's error, if it had none. */
  private double plainBeaconRatio = Double.POSITIVE_INFINITY;

  private record Echoes(Response channel, double errorRatio) {}

  BurstMeter(ExpectedSlots slots, BurstDecider decider, Kernels kernels) {
    this.slots = slots;
    this.decider = decider;
    this.kernels = kernels;
  }

  /** Keeps a beacon's channel for the slots after it. */
  void takeBeacon(FoundBurst found, Optional<MeasuredBurst> burst) {
    int delay = found.delayChips();
    echoes =
        burst
            .filter(MeasuredBurst::linear)
            .map(
                one ->
                    new Echoes(
                        ResponseTaps.changed(one.channel(), new ComplexGain(1, 0), delay, kernels),
                        one.equalisedRatio()));
    plainBeaconRatio =
        burst
            .filter(one -> !one.linear())
            .map(MeasuredBurst::equalisedRatio)
            .orElse(Double.POSITIVE_INFINITY);
  }

  /** Whether the latest beacon had no echoes, and far less error than this. */
  boolean isWorseThanPlainBeacon(double errorRatio) {
    return errorRatio > Math.max(OVER_BEACON * plainBeaconRatio, SAME_ALIGNMENT);
  }

  /** Empty if what was sent cannot be told. */
  Optional<MeasuredBurst> measure(FoundBurst found, BurstTuner.Input input) {
    Optional<MeasuredBurst> burst = withBeams(iterate(found, input), found, input);
    if (slots.isBeaconSlot(found.slot().number())) {
      return burst;
    }
    // A slot with many midambles has windows that are too short for a late echo.
    double error = burst.map(MeasuredBurst::equalisedRatio).orElse(Double.POSITIVE_INFINITY);
    return echoes
        .filter(known -> error > Math.max(OVER_BEACON * known.errorRatio(), SAME_ALIGNMENT))
        .flatMap(known -> decider.through(known.channel(), found))
        .flatMap(again -> iterate(again, input))
        .filter(again -> again.equalisedRatio() < error)
        .or(() -> burst);
  }

  /** The same slot with a channel for each beam, if that explains it better. */
  private Optional<MeasuredBurst> withBeams(
      Optional<MeasuredBurst> plain, FoundBurst found, BurstTuner.Input input) {
    double error = plain.map(MeasuredBurst::equalisedRatio).orElse(Double.POSITIVE_INFINITY);
    return decider
        .split(found)
        .flatMap(split -> iterate(found.with(found.chips(), split.first().channel()), split, input))
        .filter(beams -> beams.equalisedRatio() < LEFT_BY_BEAMS * error)
        .or(() -> plain);
  }

  /** Echoes would pull a fit to the ideal chips alone, so it is to what they make of those. */
  private static SlotFrequency frequency(
      SlotAligner.Aligned aligned, EchoFit.Channels fit, double chipRateHz) {
    double roughHz = aligned.carrierHz() + fit.radiansPerChip() * chipRateHz / (2 * Math.PI);
    return SlotFrequency.of(roughHz, chipRateHz, fit.model(), fit.residual());
  }

  private Optional<MeasuredBurst> iterate(FoundBurst found, BurstTuner.Input input) {
    return iterate(found, new BeamDecider.Split(found, List.of(), List.of()), input);
  }

  private Optional<MeasuredBurst> iterate(
      FoundBurst found, BeamDecider.Split split, BurstTuner.Input input) {
    CellClock clock = found.place().clock();
    long startChip = slots.rules.grid().startChip(found.slot().number()) + found.delayChips();
    BurstExtent extent = split.extent(found, input, startChip);
    int first = SlotChips.MARGIN + found.delayChips();
    IqBuffer received = Buffers.JOB.copy(found.chips(), first, found.activeChips());
    BurstModel model = decider.first(split.first()).with(split.beams()).fittedTo(received, kernels);
    IqBuffer ideal = model.chips(kernels);
    SlotAligner.@Nullable Aligned aligned = null;
    for (int round = 1;
        model.first().codes().stream().anyMatch(code -> code.power() > 0);
        round++) {
      if (split.beams().size() * extent.taps() > MOST_BEAM_TAPS) {
        break;
      }
      aligned = aligned == null ? input.aligner().align(clock, startChip, ideal) : aligned;
      if (!(aligned.powerGain() > 0)) {
        break;
      }
      BurstChannels fit = BurstChannels.of(model, aligned.chips(), ideal, extent, kernels);
      BurstExtent seen = extent;
      if (round == 1 && slots.isBeaconSlot(found.slot().number())) {
        extent = seen.withFarEchoes(fit.used(), model.first().chips(), kernels);
      }
      if (!extent.equals(seen)) {
        fit = BurstChannels.of(model, aligned.chips(), ideal, extent, kernels);
      }
      EchoFit.Channels channels = fit.used();
      IqBuffer equalised =
          decider.withError(model.first().chips(), channels.channels().get(0), channels.residual());
      BurstModel next = decider.again(found, model, channels, equalised);
      next = next.fittedTo(aligned.chips(), kernels);
      IqBuffer nextIdeal = next.chips(kernels);
      double change =
          ChipSums.meanPower(ChipSums.sum(nextIdeal, -1, ideal, kernels), kernels)
              / ChipSums.meanPower(ideal, kernels);
      if (change < SETTLED * channels.errorRatio() + NEGLIGIBLE || round == MOST_ROUNDS) {
        extent.mend(aligned.chips(), ideal);
        return next.first().doubtful() > MOST_DOUBTFUL
            ? Optional.empty()
            : Optional.of(
                new MeasuredBurst(
                    found.slot(),
                    model,
                    aligned,
                    ideal,
                    equalised,
                    fit.fitted(),
                    channels.errorRatio(),
                    fit.linear(),
                    frequency(aligned, channels, clock.chipRateHz())));
      }
      model = next;
      ideal = nextIdeal;
      if (change > SAME_ALIGNMENT || !model.others().isEmpty()) {
        aligned = null;
      }
    }
    return Optional.empty();
  }
}
