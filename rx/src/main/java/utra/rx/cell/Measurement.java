package utra.rx.cell;

import java.util.List;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.Replica;

/**
 * One cell in one window. Powers are against full scale.
 *
 * @param clock the best estimate; its chip 0 starts a P-CCPCH frame on the strongest path
 * @param replicas what can be cancelled, the strongest first
 */
public record Measurement(
    CellClock clock, ChannelFit channel, double rscp, double io, List<Replica> replicas) {
  public HeldCell.Fix fix() {
    return new HeldCell.Fix(clock, channel);
  }
}
