package utra.rx.demod.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.ArrayList;
import java.util.List;
import utra.core.fdd.Fdd;
import utra.dsp.filter.Mixer;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Cores;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFitter;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.Pilot;
import utra.rx.channel.Pulse;
import utra.rx.channel.Snapshots;
import utra.rx.front.Window;

/** Takes snapshots of the channel from whole slots of the P-CPICH (TS 25.211 5.3.3.1). */
public final class CpichSounder {
  /** 26 microseconds, beyond the 20 of the standard's longest test channel. */
  private static final int MAX_DELAY_CHIPS = 100;

  private static final int SEGMENT_CHIPS = 64;

  /** The furthest carrier may rotate by so much over chips that add in phase, which costs 1 dB. */
  private static final double MOST_CYCLES = 0.25;

  /** The PSC may have peaked one tuning away from the best. */
  private static final double CARRIER_DOUBT_HZ = 11_000;

  /** Antenna 2's pattern repeats after four symbols. */
  private static final double SECOND_ANTENNA_HZ = Fdd.CHIP_RATE_HZ / Cpich.SPREADING_FACTOR / 4;

  private final IqBuffer frame;
  private final Kernels kernels;
  private final ChipSampler sampler = new ChipSampler();
  private final Cores<PilotCorrelator> correlators;
  private final IqBuffer pilot = Buffers.JOB.iq(CHIPS_PER_SLOT);
  private final IqBuffer chips = Buffers.JOB.iq(CHIPS_PER_SLOT);

  /** For one antenna's frame of the pilot. */
  public CpichSounder(IqBuffer frame, Kernels kernels) {
    this.frame = frame;
    this.kernels = kernels;
    PilotCorrelator.Spectra spectra = new PilotCorrelator.Spectra(frame, kernels);
    correlators = new Cores<>(() -> new PilotCorrelator(spectra, kernels));
  }

  /** For snapshots in which a frame's interference is worth so many independent terms. */
  public static ChannelFitter fitter(int termsAFrame) {
    return new ChannelFitter(new Pilot(MAX_DELAY_CHIPS, Fdd.CHIPS_PER_FRAME, termsAFrame, 0));
  }

  /** Slots count from chip 0 of the clock, which starts a frame. */
  public Snapshots sound(Window window, CellClock clock, long[] slots) {
    Snapshots snapshots =
        new Snapshots(PilotCorrelator.SPAN_CHIPS, Pulse.in(window, clock), kernels);
    Mixer carrier = Mixer.forStep(-clock.offsetHz() / window.carrier().sampleRateHz(), kernels);
    List<IqBuffer> responses = new ArrayList<>();
    for (long slot : slots) {
      responses.add(snapshots.add(slot * CHIPS_PER_SLOT + CHIPS_PER_SLOT / 2));
    }
    correlators.forEach(
        slots.length,
        Fdd.SLOTS_PER_FRAME,
        (own, i) -> own.correlate(window, clock, carrier, slots[i], responses.get(i)));
    return snapshots;
  }

  /** For how long a carrier that is up to {@code reachHz} off stays in phase; a symbol at most. */
  public static int coherentChips(double reachHz) {
    return (int)
        Math.max(1, Math.min(Cpich.SPREADING_FACTOR, MOST_CYCLES * Fdd.CHIP_RATE_HZ / reachHz));
  }

  /** Of all within {@code reachHz} of the clock's. */
  public CarrierSearch.Peak strongestCarrier(
      Window window, CellClock clock, long[] slots, double reachHz) {
    return carriers(window, clock, slots, Integer.highestOneBit(coherentChips(reachHz)))
        .peak(reachHz);
  }

  /** The pilot's power in these slots at each carrier, out to a cycle in two segments. */
  private CarrierSearch carriers(Window window, CellClock clock, long[] slots, int segmentChips) {
    CarrierSearch search =
        new CarrierSearch(Fdd.CHIP_RATE_HZ, CHIPS_PER_SLOT, segmentChips, kernels);
    for (long slot : slots) {
      sampler.sample(window, clock, (double) (slot * CHIPS_PER_SLOT), CHIPS_PER_SLOT, chips);
      frame.repeatInto(slot * CHIPS_PER_SLOT, pilot);
      search.add(chips, sampler.meanPower(chips, CHIPS_PER_SLOT), pilot);
    }
    return search;
  }

  /** How far the carrier lies from the clock's, closely enough for a slot to be coherent. */
  public double roughOffsetHz(Window window, CellClock clock, long[] slots) {
    CarrierSearch search = carriers(window, clock, slots, SEGMENT_CHIPS);
    CarrierSearch.Peak peak = search.peak(CARRIER_DOUBT_HZ);
    // At antenna 2's timing the peak may be one of its two equal lines, with the carrier between.
    for (double sideHz : new double[] {-SECOND_ANTENNA_HZ, SECOND_ANTENNA_HZ}) {
      if (search.scoreAt(peak.offsetHz() + 2 * sideHz) - 1 > (peak.score() - 1) / 2) {
        return peak.offsetHz() + sideHz;
      }
    }
    return peak.offsetHz();
  }

  /**
   * The mean power of all that the slots hold, from a block of each that moves through them. What
   * the input's edge cuts off counts as if it were like the rest.
   */
  public double totalPower(Window window, CellClock clock, long[] slots) {
    double power = 0;
    for (long slot : slots) {
      long block = slot + Math.floorDiv(slot, SLOTS_PER_FRAME);
      long first = slot * CHIPS_PER_SLOT + Math.floorMod(block * Cpich.BLOCK_CHIPS, CHIPS_PER_SLOT);
      sampler.sample(window, clock, (double) first, Cpich.BLOCK_CHIPS, chips);
      power += sampler.meanPower(chips, Cpich.BLOCK_CHIPS) / slots.length;
    }
    return power / window.passband(clock.offsetHz()).keptShare();
  }
}
