package utra.lab.live;

import static utra.core.air.Checks.requireInRange;

import java.util.OptionalDouble;
import utra.sdr.RadioSettings;

/**
 * How to receive a carrier. The radio is tuned below it, so that the DC spike lies outside the
 * channel.
 *
 * @param tuneOffsetHz how far below
 * @param bandHz how much of the sampled band the radio can pass
 */
public record Reception(
    RadioSettings.Builder settings, double sampleRateHz, double tuneOffsetHz, double bandHz) {
  public static final double DEFAULT_RATE_HZ = 15.36e6;

  /** Half of a 3.84 Mcps carrier, roll-off included. */
  private static final double HALF_CARRIER_HZ = 2.35e6;

  private static final double HALF_NARROW_CARRIER_HZ = 0.64e6;
  private static final double USUAL_OFFSET_HZ = 3e6;

  /** Room for the crystal's error. */
  private static final double MARGIN_HZ = 0.25e6;

  /** Of the rate: what a HackRF's maker lets its filter pass. Beyond it, aliases come in. */
  private static final double USABLE_SHARE = 0.75;

  /** Half of a carrier in chip rates, at a roll-off of 0.22. */
  private static final double HALF_WIDTH = 0.61;

  public Reception {
    requireInRange("sample rate in MS/s", sampleRateHz / 1e6, 1.28, 122.88);
    double mostHz = Math.max(0, sampleRateHz / 2 - HALF_CARRIER_HZ);
    requireInRange("tuning offset in MHz", tuneOffsetHz / 1e6, -mostHz / 1e6, mostHz / 1e6);
  }

  /** Without an offset given, takes the usual one, or none if the rate leaves no room. */
  public static Reception of(
      RadioSettings.Builder settings, double sampleRateHz, OptionalDouble tuneOffsetHz) {
    return within(sampleRateHz, settings, sampleRateHz, tuneOffsetHz);
  }

  /** The same, in the room that a radio's band leaves. */
  static Reception within(
      double bandHz,
      RadioSettings.Builder settings,
      double sampleRateHz,
      OptionalDouble tuneOffsetHz) {
    double roomHz = Math.min(USUAL_OFFSET_HZ, bandHz / 2 - HALF_CARRIER_HZ - MARGIN_HZ);
    return new Reception(
        settings,
        sampleRateHz,
        tuneOffsetHz.orElse(roomHz >= HALF_CARRIER_HZ ? roomHz : 0),
        bandHz);
  }

  Reception withoutOffset() {
    return new Reception(settings, sampleRateHz, 0, bandHz);
  }

  /** How far from the carrier another may lie, before the mixing would wrap it round the band. */
  public double reachHz() {
    return Math.max(0, sampleRateHz / 2 - Math.abs(tuneOffsetHz) - HALF_NARROW_CARRIER_HZ);
  }

  /** How far from the radio's centre a carrier may lie, and still be whole in the usable band. */
  double sharedHz(double chipRateHz) {
    double filterHz = settings.build(0, sampleRateHz).filterHz().orElse(bandHz);
    return Math.min(USABLE_SHARE * sampleRateHz, filterHz) / 2 - edgeHz(chipRateHz);
  }

  /** With no offset, and a filter for the carriers within {@code reachHz} of the centre. */
  Reception centred(double reachHz, double chipRateHz) {
    settings.signalWidthHz(Math.min(sampleRateHz, 2 * (reachHz + edgeHz(chipRateHz))));
    return withoutOffset();
  }

  private static double edgeHz(double chipRateHz) {
    return HALF_WIDTH * chipRateHz + MARGIN_HZ;
  }

  /** Unless the user chose a filter, it is wide enough for the carrier's far edge. */
  RadioSettings radioSettings(double carrierHz) {
    if (tuneOffsetHz != 0) {
      settings.signalWidthHz(2 * (Math.abs(tuneOffsetHz) + HALF_CARRIER_HZ + MARGIN_HZ));
    }
    return settings.build(carrierHz - tuneOffsetHz, sampleRateHz);
  }
}
