package utra.rx.analysis;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import utra.core.air.AirInterface;
import utra.core.data.ReceiveListener;
import utra.core.modes.AirInterfaces;
import utra.rx.cell.BchLog;
import utra.rx.cell.HeldCell;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.FittedPath;
import utra.rx.decode.FrameTime;
import utra.rx.decode.SlotEstimate;
import utra.rx.demod.ImpulseResponse;

/**
 * Gives a listener what a cell with no description has: its BCH's blocks, and its pilot's paths.
 */
public final class UndescribedOutlet {
  private final Handover handover;
  private final HeldCell cell;
  private final AirInterface air;
  private final SortedMap<Long, BchLog.Block> blocks = new TreeMap<>();
  private long nextFrame = Long.MIN_VALUE;
  private long nextSlot = Long.MIN_VALUE;

  public UndescribedOutlet(String name, HeldCell cell, ReceiveListener listener) {
    handover = new Handover(name, listener);
    this.cell = cell;
    air = AirInterfaces.of(cell.identity().mode());
  }

  /** It waits for the next {@link #give}. One that was given before is ignored. */
  public void add(BchLog.Block block) {
    blocks.put(block.frame(), block);
  }

  /** Gives what is new in a window, which may overlap the one before. */
  public void give(HeldCell.Fix fix) {
    for (BchLog.Block block : blocks.tailMap(nextFrame).values()) {
      double seconds = fix.clock().secondsOf((double) block.frame() * air.chipsPerFrame());
      handover.bchBlock(new FrameTime(countOf(block.frame()), seconds), block.bits().clone());
      nextFrame = block.frame() + 1;
    }
    blocks.clear();
    ChannelFit fit = fix.channel();
    int slots = air.slotsPerFrame();
    double slotChips = (double) air.chipsPerFrame() / slots;
    for (int i = 0; i < fit.chips().size(); i++) {
      double middle = fix.clock().chipAt(fit.clock().positionOf((double) fit.chips().get(i)));
      long slot = (long) Math.floor(middle / slotChips);
      if (slot >= nextSlot) {
        nextSlot = slot + 1;
        double seconds = fix.clock().secondsOf((double) slot * slotChips);
        handover.estimate(
            0,
            SlotEstimate.of(
                countOf(0) * slots + slot, slots, seconds, Optional.empty(), response(fit, i)));
      }
    }
  }

  private long countOf(long frame) {
    return cell.bch().firstFrameSfn().orElse(0) + frame;
  }

  /** A beacon has the first midamble. */
  private ImpulseResponse response(ChannelFit fit, int snapshot) {
    List<FittedPath> paths = fit.paths();
    float[] delays = new float[paths.size()];
    float[] gains = new float[2 * paths.size()];
    for (int i = 0; i < delays.length; i++) {
      delays[i] = (float) paths.get(i).delayChips();
      gains[2 * i] = paths.get(i).gains().re[snapshot];
      gains[2 * i + 1] = paths.get(i).gains().im[snapshot];
    }
    return new ImpulseResponse(
        0, air.hasTimeSlots() ? OptionalInt.of(1) : OptionalInt.empty(), delays, gains);
  }
}
