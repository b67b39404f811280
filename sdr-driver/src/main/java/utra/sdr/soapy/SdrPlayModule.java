package utra.sdr.soapy;

import java.util.List;
import java.util.Set;
import utra.natives.soapy.SoapyChannel;
import utra.natives.soapy.SoapyChannel.Quantity;
import utra.natives.soapy.SoapyChannel.Range;
import utra.natives.soapy.SoapyDevice.Direction;
import utra.sdr.Capabilities.Interval;

/**
 * Turns SoapySDRPlay's gain reductions into gains that start at 0. IFGR is in decibels. RFGR is the
 * number of the LNA's state, and each step of it counts as 1 dB, as in the module's own whole gain.
 */
final class SdrPlayModule implements GainRules {
  private static final String LNA_STATE = "RFGR";
  private static final Set<String> REDUCTIONS = Set.of("IFGR", LNA_STATE);

  /** A model is known by its listed states, though it has them all only in some bands. */
  private record StateLimit(int listed, Interval band, int highest) {}

  /** Of the RSP2; the RSP1A and RSPduo; and the RSPdx. */
  private static final List<StateLimit> STATE_LIMITS =
      List.of(
          new StateLimit(8, new Interval(420e6, 2e9), 5),
          new StateLimit(9, new Interval(0, 60e6), 6),
          new StateLimit(9, new Interval(1e9, 2e9), 8),
          new StateLimit(27, new Interval(0, 60e6), 18),
          new StateLimit(27, new Interval(60e6, 250e6), 26),
          new StateLimit(27, new Interval(420e6, 1e9), 20),
          new StateLimit(27, new Interval(1e9, 2e9), 18));

  @Override
  public boolean sharesSoundly(List<String> elements) {
    return elements.stream().noneMatch(REDUCTIONS::contains);
  }

  @Override
  public boolean isInDecibels(String element) {
    return !element.equals(LNA_STATE);
  }

  @Override
  public Range range(SoapyChannel channel, Direction direction, String element) {
    Range stated = channel.gainRange(element);
    return REDUCTIONS.contains(element) ? new Range(0, stated.max() - stated.min(), 1) : stated;
  }

  @Override
  public void set(SoapyChannel channel, String element, double db) {
    double value = inverted(channel, element, db);
    channel.setGain(
        element, element.equals(LNA_STATE) ? Math.min(value, highestState(channel)) : value);
  }

  @Override
  public double get(SoapyChannel channel, String element) {
    return inverted(channel, element, channel.gain(element));
  }

  private static double inverted(SoapyChannel channel, String element, double value) {
    return REDUCTIONS.contains(element) ? channel.gainRange(element).max() - value : value;
  }

  private static double highestState(SoapyChannel channel) {
    double listed = channel.gainRange(LNA_STATE).max();
    double tunedHz = channel.get(Quantity.FREQUENCY);
    return STATE_LIMITS.stream()
        .filter(limit -> limit.listed() == listed && limit.band().holds(tunedHz))
        .mapToDouble(StateLimit::highest)
        .min()
        .orElse(listed);
  }
}
