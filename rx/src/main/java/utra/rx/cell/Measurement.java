package utra.rx.cell;

import java.util.List;
import java.util.OptionalDouble;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.Replica;

/**
 * One cell in one window. Powers are against full scale.
 *
 * @param clock the best estimate; its chip 0 starts a P-CCPCH frame on the strongest path
 * @param replicas what can be cancelled, the strongest first
 * @param load see {@link Load}
 */
public record Measurement(
    CellClock clock,
    ChannelFit channel,
    double rscp,
    double io,
    List<Replica> replicas,
    OptionalDouble load) {
  public Measurement(
      CellClock clock, ChannelFit channel, double rscp, double io, List<Replica> replicas) {
    this(clock, channel, rscp, io, replicas, OptionalDouble.empty());
  }

  Measurement withLoad(OptionalDouble measured) {
    return new Measurement(clock, channel, rscp, io, replicas, measured);
  }

  public HeldCell.Fix fix() {
    return new HeldCell.Fix(clock, channel);
  }
}
