package utra.rx.measure.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.core.tdd.BurstGeometry;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.Response;
import utra.rx.demod.tdd.SlotChannels;
import utra.rx.demod.tdd.SlotChips;

/**
 * Decides what a slot's further beams sent. Each then has a gain, a phase and a delay of its own in
 * the ideal signal, as a second antenna has.
 */
final class BeamDecider {
  private final BeamSearch search;
  private final BurstRebuilder rebuilder;
  private final SlotChips chips;
  private final Kernels kernels;

  /**
   * @param first the slot without those beams, and with the channel of what is left
   * @param pathDelays those of all their paths, each against its beam's strongest
   */
  record Split(FoundBurst first, List<BurstModel.FurtherBeam> beams, List<Integer> pathDelays) {
    /** Of the whole burst, which starts at that chip of the cell's clock. */
    BurstExtent extent(FoundBurst whole, BurstTuner.Input input, long startChip) {
      double start = (double) startChip;
      return BurstExtent.of(whole, input.firstChip() - start, input.endChip() - start)
          .with(pathDelays.stream().mapToInt(Integer::intValue));
    }
  }

  BeamDecider(ExpectedSlots slots, BurstRebuilder rebuilder, Kernels kernels) {
    search = new BeamSearch(slots.layout, slots.rules, kernels);
    this.rebuilder = rebuilder;
    this.kernels = kernels;
    chips = new SlotChips(slots.rules.grid(), slots.layout.rules().midambles(), kernels);
  }

  /**
   * Empty if all midambles came through one channel. In a slot that is described with no beam, what
   * sets them apart is error.
   */
  Optional<Split> split(FoundBurst found) {
    ExpectedSlot slot = found.slot();
    boolean plain =
        !slot.bursts().isEmpty() && slot.bursts().stream().allMatch(one -> one.beam().isEmpty());
    if (slot.uplink() || plain || found.twoBasicCodes()) {
      return Optional.empty();
    }
    chips.load(new SlotChips.Kept(slot.number(), found.place(), found.chips()));

    SlotChannels channels =
        slot.sch()
            .map(sch -> BurstFinder.withoutSch(chips, sch, found.family()))
            .orElseGet(() -> chips.estimate(found.family()));
    channels.cancelMidambles(chips.chips, SlotChips.MARGIN);
    return search
        .sort(chips, channels, found.family(), slot.bursts())
        .map(sorting -> split(found, channels, sorting));
  }

  /** The same codes and midambles, from the beam's chips with the error of the fit added. */
  BurstModel.FurtherBeam again(BurstModel.FurtherBeam beam, IqBuffer sent, MidambleFamily family) {
    DataChips data = DataChips.descrambled(sent, family, kernels);
    List<DecidedCode> codes = new ArrayList<>();
    for (DecidedCode code : beam.codes()) {
      IqBuffer symbols = data.despread(code.sf(), code.code());
      codes.add(DecidedCode.nearest(code.sf(), code.code(), code.modulation(), symbols, kernels));
    }
    BurstGeometry geometry = family.geometry();
    List<ComplexGain> levels =
        NormalEquations.fit(
            sent.copy(geometry.midambleStart(), geometry.midambleChips()),
            beam.midambles().stream().map(k -> rebuilder.midamble(family, false, k)).toList(),
            kernels);
    IqBuffer ideal =
        ideal(codes, beam.midambles(), levels.stream().map(ComplexGain::re).toList(), family);
    return new BurstModel.FurtherBeam(codes, beam.midambles(), beam.path().with(ideal));
  }

  private Split split(FoundBurst found, SlotChannels channels, BeamSorter.Sorting sorting) {
    List<SeenBeam> seen = sorting.beams();
    Response first = ResponseTaps.unit(seen.get(0).channel(channels), kernels);
    IqBuffer rest = found.chips().copy(0, found.chips().length());
    List<BurstModel.FurtherBeam> beams = new ArrayList<>();
    List<Integer> pathDelays = new ArrayList<>();
    for (int i = 1; i < seen.size() && !seen.get(i).secondAntenna(); i++) {
      int place = i;
      List<DecidedCode> own =
          sorting.codes().stream()
              .filter(one -> one.beam() == place)
              .map(one -> one.code())
              .toList();
      List<Integer> midambles = seen.get(i).midambles();
      List<Double> levels = midambles.stream().map(k -> Math.sqrt(channels.power(k))).toList();
      IqBuffer ideal = ideal(own, midambles, levels, found.family());
      Response channel = ResponseTaps.unit(seen.get(i).channel(channels), kernels);
      channel.addConvolved(ideal, -1, rest, SlotChips.MARGIN);
      int delay = ResponseTaps.strongestDelay(channel);
      SecondPath path =
          new SecondPath(ideal, ComplexGain.ZERO, delay - ResponseTaps.strongestDelay(first));
      beams.add(new BurstModel.FurtherBeam(own, midambles, path));
      BurstExtent.paths(channel).forEach(at -> pathDelays.add(at - delay));
    }
    return new Split(found.with(rest, first), beams, pathDelays);
  }

  private IqBuffer ideal(
      List<DecidedCode> codes,
      List<Integer> midambles,
      List<Double> levels,
      MidambleFamily family) {
    IqBuffer ideal = rebuilder.spread(codes, family);
    for (int i = 0; i < midambles.size(); i++) {
      IqBuffer midamble = rebuilder.midamble(family, false, midambles.get(i));
      ChipSums.add(midamble, levels.get(i), ideal, family.geometry().midambleStart(), kernels);
    }
    return ideal;
  }
}
