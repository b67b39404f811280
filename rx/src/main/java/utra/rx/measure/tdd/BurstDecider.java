package utra.rx.measure.tdd;

import static utra.rx.demod.tdd.SlotChips.MARGIN;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import utra.core.tdd.SchBurst;
import utra.core.tdd.TddRules;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.Response;
import utra.rx.demod.tdd.SlotChips;
import utra.rx.demod.tdd.SlotClock;

/**
 * Decides what was sent in a slot: first through the channels that its midambles show, and then
 * again from what the fit of those decisions leaves.
 */
final class BurstDecider {
  /** No equaliser trusts a midamble's channel further, as a share of its power. */
  private static final double LEAST_NOISE = 1e-3;

  /** Once most decisions are right, an equaliser of their error gains by ignoring the nulls. */
  private static final double RESIDUAL_NOISE = 0.2;

  /** Noise alone passes this multiple of its power at one of 100 delays once in 1e7 slots. */
  private static final double SCH_SNR = 21;

  /** An SCH gets a path of its own once it raises the error under it by this much. */
  private static final double SCH_EXCESS = 1.5;

  private static final int SCH_REACH_CHIPS = 32;

  /** Of m(2)'s power: what a second antenna's data must explain, where it would be over 0.6. */
  private static final double LEAST_EXPLAINED = 0.15;

  private final TddRules rules;
  private final BurstFinder finder;
  private final BurstRebuilder rebuilder;
  private final BeamDecider beams;
  private final MmseFilter filter;
  private final Kernels kernels;

  private record Trial(BurstModel.SecondBeacon beacon, double explainedPower) {}

  BurstDecider(ExpectedSlots slots, BurstRebuilder rebuilder, Kernels kernels) {
    rules = slots.layout.rules();
    finder = new BurstFinder(slots, kernels);
    this.rebuilder = rebuilder;
    this.kernels = kernels;
    filter = new MmseFilter(kernels);
    beams = new BeamDecider(slots, rebuilder, kernels);
  }

  BurstModel first(FoundBurst found) {
    IdealBurst alone = rebuild(found.chips(), found);
    return found
        .secondChannel()
        .flatMap(channel -> withSecondAntenna(found, alone, channel))
        .orElseGet(() -> new BurstModel(alone, Optional.empty(), Optional.empty()));
  }

  Optional<BeamDecider.Split> split(FoundBurst found) {
    return beams.split(found);
  }

  /** The same slot, taken to have come through a channel that is known but for its phase. */
  Optional<FoundBurst> through(Response known, FoundBurst found) {
    SlotChips flat = rebuilder.load(equalised(found.chips(), known, found), found);
    return finder
        .find(flat, found.slot(), new SlotClock.Place(found.place().clock(), 0, 0))
        .map(
            seen ->
                new FoundBurst(
                    found.slot(),
                    found.place(),
                    seen.family(),
                    seen.twoBasicCodes(),
                    found.chips(),
                    ResponseTaps.unit(
                        ResponseTaps.changed(
                            known, ResponseTaps.tap(seen.channel(), 0), 0, kernels),
                        kernels),
                    Optional.empty(),
                    seen.noiseShare()));
  }

  /** The chips that an antenna sent, with the error of the fit added to them. */
  IqBuffer withError(IqBuffer ideal, Response channel, IqBuffer residual) {
    IqBuffer chips = filter.apply(channel, RESIDUAL_NOISE, residual, 0, ideal.length());
    ChipSums.add(ideal, 1, chips, 0, kernels);
    return chips;
  }

  /** {@code chips} are the first antenna's, {@link #withError}. */
  BurstModel again(FoundBurst found, BurstModel model, EchoFit.Channels fit, IqBuffer chips) {
    Optional<SchBurst> sent = found.slot().sch();
    Optional<SecondPath> sch =
        model.sch().or(() -> sent.flatMap(one -> apart(one, model.first(), chips)));
    IqBuffer own = chips;
    if (sch.isPresent() && model.sch().isEmpty()) {
      own = chips.copy(0, chips.length());
      sch.get().response(kernels).addConvolved(sch.get().chips(), -1, own, 0);
    }
    IdealBurst first =
        rebuilder.rebuild(
            own, found, sch.isPresent() ? Optional.empty() : sent, Optional.of(model.first()));
    List<BurstModel.FurtherBeam> further = new ArrayList<>();
    for (BurstModel.FurtherBeam beam : model.beams()) {
      Response channel = fit.channels().get(1 + model.others().indexOf(beam.path()));
      further.add(
          beams.again(
              beam, withError(beam.path().chips(), channel, fit.residual()), found.family()));
    }
    return new BurstModel(
        first, model.beacon().map(before -> again(found, before, first, fit, chips)), sch, further);
  }

  private BurstModel.SecondBeacon again(
      FoundBurst found,
      BurstModel.SecondBeacon before,
      IdealBurst first,
      EchoFit.Channels fit,
      IqBuffer chips) {
    Response channel = fit.channels().get(1);
    IqBuffer second = withError(before.path().chips(), channel, fit.residual());
    double level = Math.sqrt(first.beaconPower(rules.beacon()));
    double weight = channel.power() / (fit.channels().get(0).power() * level + Float.MIN_NORMAL);
    List<DecidedCode> codes =
        before.kind().decide(data(chips, found), data(second, found), weight, kernels).second();
    return new BurstModel.SecondBeacon(
        before.kind(), codes, before.path().with(beaconChips(codes, 2, found)));
  }

  /** Empty if m(2) only serves other codes of the first antenna. */
  private Optional<BurstModel> withSecondAntenna(
      FoundBurst found, IdealBurst alone, Response channel) {
    int reserved = rules.beacon().codes() + rules.beacon().diversityOffset();
    List<DecidedCode> others =
        alone.codes().stream().filter(code -> code.code() > reserved && code.isClear()).toList();
    // Other codes hide a weak second antenna, but a strong one that is late passes for such codes.
    IqBuffer rest = less(found.chips(), found.channel(), rebuilder.spread(others, found.family()));
    return (others.isEmpty() ? Stream.of(rest) : Stream.of(rest, found.chips()))
        .flatMap(chips -> trials(found, chips, channel).stream())
        .filter(trial -> trial.explainedPower() > LEAST_EXPLAINED * channel.power())
        .max(Comparator.comparingDouble(Trial::explainedPower))
        .map(
            trial ->
                new BurstModel(
                    rebuild(less(found.chips(), channel, trial.beacon().path().chips()), found),
                    Optional.of(trial.beacon()),
                    Optional.empty()))
        .filter(model -> sendTheSame(model.first(), model.beacon().orElseThrow(), found));
  }

  /** What each kind of diversity explains of some chips, beyond one antenna's beacon. */
  private List<Trial> trials(FoundBurst found, IqBuffer chips, Response channel) {
    IqBuffer firstChips = equalised(chips, found.channel(), found);
    DataChips first = data(firstChips, found);
    DataChips second = data(equalised(chips, channel, found), found);
    double level = rebuilder.load(firstChips, found).estimate(found.family()).response(1).re(0);
    double weight =
        channel.power() / (found.channel().power() * Math.abs(level) + Float.MIN_NORMAL);
    ToDoubleFunction<BeaconDiversity.Codes> error =
        codes -> {
          IqBuffer left = less(chips, channel, beaconChips(codes.second(), 2, found));
          found.channel().addConvolved(beaconChips(codes.first(), 1, found), -level, left, MARGIN);
          return ChipSums.meanPower(left, kernels);
        };
    List<BeaconDiversity> kinds = BeaconDiversity.allOf(rules);
    List<DecidedCode> single = kinds.get(0).decide(first, second, 0, kernels).first();
    double ofOneAntenna = error.applyAsDouble(new BeaconDiversity.Codes(single, List.of()));
    int delay = ResponseTaps.strongestDelay(channel) - found.delayChips();
    List<Trial> trials = new ArrayList<>();
    for (BeaconDiversity kind : kinds) {
      BeaconDiversity.Codes codes = kind.decide(first, second, weight, kernels);
      SecondPath path =
          new SecondPath(beaconChips(codes.second(), 2, found), ComplexGain.ZERO, delay);
      trials.add(
          new Trial(
              new BurstModel.SecondBeacon(kind, codes.second(), path),
              ofOneAntenna - error.applyAsDouble(codes)));
    }
    return trials;
  }

  /** Whether most of the second antenna's symbols are those that the first one's call for. */
  private boolean sendTheSame(IdealBurst first, BurstModel.SecondBeacon second, FoundBurst found) {
    DataChips sent = data(first.chips(), found);
    IqBuffer due = second.kind().decide(sent, sent, 0, kernels).second().get(0).points();
    return ChipSums.product(due, second.codes().get(0).points(), kernels).re() > due.length() / 2.0;
  }

  /** An SCH that the first antenna's channel does not explain, wherever it lies. */
  private Optional<SecondPath> apart(SchBurst sch, IdealBurst ideal, IqBuffer chips) {
    IqBuffer error = ChipSums.sum(chips, -1, ideal.chips(), kernels);
    int length = Math.min(sch.chips().length(), error.length() - sch.startChip());
    // What is in phase with it and on time is a matter of its level.
    double inPhase = ChipSums.product(error, sch.chips(), sch.startChip(), kernels).re() / length;
    ChipSums.add(sch.chips(), -inPhase, error, sch.startChip(), kernels);
    double under = ChipSums.meanPower(error, sch.startChip(), length, kernels);
    if (under < SCH_EXCESS * ChipSums.meanPower(error, kernels)) {
      return Optional.empty();
    }
    Response left = correlation(error, sch);
    if (ResponseTaps.tapPower(left, ResponseTaps.strongestDelay(left))
        <= SCH_SNR * under / length) {
      return Optional.empty();
    }
    ChipSums.add(sch.chips(), ideal.schAmplitude() + inPhase, error, sch.startChip(), kernels);
    Response paths = correlation(error, sch);
    int delay = ResponseTaps.strongestDelay(paths);
    IqBuffer alone = new IqBuffer(chips.length());
    ChipSums.add(sch.chips(), 1, alone, sch.startChip(), kernels);
    return Optional.of(new SecondPath(alone, ResponseTaps.tap(paths, delay), delay));
  }

  private Response correlation(IqBuffer chips, SchBurst sch) {
    IqBuffer taps = new IqBuffer(2 * SCH_REACH_CHIPS + 1);
    for (int tap = 0; tap < taps.length(); tap++) {
      ChipSums.product(chips, sch.chips(), sch.startChip() + tap - SCH_REACH_CHIPS, kernels)
          .times(1.0 / sch.chips().length())
          .put(taps, tap);
    }
    return Response.of(-SCH_REACH_CHIPS, taps, kernels);
  }

  /** One antenna's codes of the beacon, with its midamble k. */
  private IqBuffer beaconChips(List<DecidedCode> codes, int k, FoundBurst found) {
    MidambleFamily family = found.family();
    IqBuffer chips = rebuilder.spread(codes, family);
    ChipSums.add(
        rebuilder.midamble(family, false, k), 1, chips, family.geometry().midambleStart(), kernels);
    return chips;
  }

  private IdealBurst rebuild(IqBuffer received, FoundBurst found) {
    return rebuilder.rebuild(
        equalised(received, found.channel(), found), found, found.slot().sch(), Optional.empty());
  }

  private IqBuffer equalised(IqBuffer received, Response channel, FoundBurst found) {
    return filter.apply(
        channel, found.noiseShare() + LEAST_NOISE, received, MARGIN, found.activeChips());
  }

  private DataChips data(IqBuffer chips, FoundBurst found) {
    return DataChips.descrambled(chips, found.family(), kernels);
  }

  private static IqBuffer less(IqBuffer received, Response channel, IqBuffer sent) {
    IqBuffer rest = received.copy(0, received.length());
    channel.addConvolved(sent, -1, rest, MARGIN);
    return rest;
  }
}
