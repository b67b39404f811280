package utra.tx.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import utra.core.air.AirInterface;
import utra.core.mix.MixedCarrier;
import utra.dsp.Decibels;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.tx.stage.ChannelSpectra.Energies;

/** The EVM that crest reduction adds, and the ACLR with and without it. */
public final class CrestCost {
  private static final int NEIGHBOURS = 2;

  /** A slot this far under the frame's loudest is idle, or holds only the end of a burst. */
  private static final double IDLE = 0.05;

  /** A channel beyond the outermost carrier on its side, of the first or the second order. */
  private record Adjacent(int order, int carrier, double centreHz, Energies energies) {}

  private final List<MixedCarrier> carriers;
  private final ChannelSpectra spectra;
  private final List<Adjacent> adjacent = new ArrayList<>();

  /** For each carrier: each slot of the frame in hand, all of the run, and its active slots. */
  private final Energies[][] slots;

  private final Energies[] whole;
  private final Energies[] active;
  private double worstSlotEvm;

  /** The carriers come by rising frequency. */
  CrestCost(AirInterface air, List<MixedCarrier> carriers, double sampleRateHz, Kernels kernels) {
    this.carriers = carriers;
    spectra = new ChannelSpectra(air.chipRateHz(), sampleRateHz, kernels);
    slots = new Energies[air.slotsPerFrame()][];
    Arrays.setAll(slots, slot -> forEachCarrier());
    whole = forEachCarrier();
    active = forEachCarrier();
    double roomHz = (sampleRateHz - (1 + RootRaisedCosine.ROLL_OFF) * air.chipRateHz()) / 2;
    int top = carriers.size() - 1;
    for (int order = 1; order <= NEIGHBOURS; order++) {
      double belowHz = carriers.get(0).offsetHz() - order * air.channelSpacingHz();
      double aboveHz = carriers.get(top).offsetHz() + order * air.channelSpacingHz();
      if (Math.max(-belowHz, aboveHz) <= roomHz) {
        adjacent.add(new Adjacent(order, 0, belowHz, new Energies()));
        adjacent.add(new Adjacent(order, top, aboveHz, new Energies()));
      }
    }
  }

  /** Takes a frame as it would have been and as it is. It allocates nothing. */
  void add(IqBuffer plain, IqBuffer lowered, int count) {
    double loudest = 0;
    for (int slot = 0; slot < slots.length; slot++) {
      int from = slot * count / slots.length;
      spectra.measure(plain, lowered, from, (slot + 1) * count / slots.length, count);
      for (int carrier = 0; carrier < whole.length; carrier++) {
        slots[slot][carrier].clear();
        spectra.addChannel(carriers.get(carrier).offsetHz(), slots[slot][carrier]);
        whole[carrier].add(slots[slot][carrier]);
        loudest = Math.max(loudest, load(slot, carrier));
      }
      for (int i = 0; i < adjacent.size(); i++) {
        spectra.addChannel(adjacent.get(i).centreHz(), adjacent.get(i).energies());
      }
    }
    for (int slot = 0; slot < slots.length; slot++) {
      for (int carrier = 0; carrier < whole.length; carrier++) {
        if (load(slot, carrier) > IDLE * loudest) {
          active[carrier].add(slots[slot][carrier]);
          worstSlotEvm = Math.max(worstSlotEvm, slots[slot][carrier].evm());
        }
      }
    }
  }

  /** Of the worst carrier, as a ratio. */
  public double evm() {
    return Stream.of(active).mapToDouble(Energies::evm).max().orElseThrow();
  }

  public double worstSlotEvm() {
    return worstSlotEvm;
  }

  /** For each order that the rate holds, on the worse side. */
  public List<Double> aclrBeforeDb() {
    return aclrDb(energies -> energies.before);
  }

  public List<Double> aclrAfterDb() {
    return aclrDb(energies -> energies.after);
  }

  private List<Double> aclrDb(ToDoubleFunction<Energies> energy) {
    Map<Integer, Double> byOrder = new TreeMap<>();
    for (Adjacent channel : adjacent) {
      double ratio =
          energy.applyAsDouble(whole[channel.carrier()]) / energy.applyAsDouble(channel.energies());
      byOrder.merge(channel.order(), Decibels.ofPower(ratio), Math::min);
    }
    return List.copyOf(byOrder.values());
  }

  /** Against the carrier's own full power, so that a weak carrier is not taken for an idle one. */
  private double load(int slot, int carrier) {
    return slots[slot][carrier].before / carriers.get(carrier).power();
  }

  private Energies[] forEachCarrier() {
    return Stream.generate(Energies::new).limit(carriers.size()).toArray(Energies[]::new);
  }
}
