package utra.lab.live;

import java.util.ArrayList;
import java.util.List;
import utra.lab.band.BandChannel;
import utra.rx.front.Carrier;

/** The channels that one capture covers, by rising frequency. */
record ChannelGroup(List<BandChannel> channels) {
  /** A radio's centre keeps this far from a carrier's, which would be its own mirror image. */
  private static final double CLEARANCE_HZ = Carrier.RASTER_HZ / 2;

  /**
   * As few groups as will do, in which no channel is further than {@code reachHz} from the centre.
   * They are evened out, since a radio is at its best in the middle of its band.
   */
  static List<ChannelGroup> of(List<BandChannel> channels, double reachHz) {
    List<ChannelGroup> groups = filled(channels, reachHz);
    for (double hz = reachHz - CLEARANCE_HZ; hz > 0; hz -= CLEARANCE_HZ) {
      List<ChannelGroup> narrower = filled(channels, hz);
      groups = narrower.size() <= groups.size() ? narrower : groups;
    }
    return groups;
  }

  private static List<ChannelGroup> filled(List<BandChannel> channels, double reachHz) {
    List<ChannelGroup> groups = new ArrayList<>();
    int first = 0;
    for (int end = 1; end <= channels.size(); end++) {
      if (end == channels.size()
          || new ChannelGroup(channels.subList(first, end + 1)).reachHz() > reachHz) {
        groups.add(new ChannelGroup(channels.subList(first, end)));
        first = end;
      }
    }
    return groups;
  }

  boolean isShared() {
    return channels.size() > 1;
  }

  /** Between two channels of the raster, if there are several. */
  double centreHz() {
    double steps = Math.floor(widthHz() / 2 / Carrier.RASTER_HZ);
    return channels.get(0).frequencyHz()
        + (isShared() ? steps * Carrier.RASTER_HZ + CLEARANCE_HZ : 0);
  }

  /** From the centre to the furthest channel. */
  double reachHz() {
    double belowHz = centreHz() - channels.get(0).frequencyHz();
    return Math.max(belowHz, widthHz() - belowHz);
  }

  private double widthHz() {
    return channels.get(channels.size() - 1).frequencyHz() - channels.get(0).frequencyHz();
  }
}
