package utra.rx.measure.tdd;

import java.util.stream.DoubleStream;
import utra.rx.demod.tdd.Response;
import utra.rx.measure.Limit;
import utra.rx.measure.modulation.ModulationLimits;

/** Tells from one direction's bursts whether they came through echoes. */
final class EchoEvidence {
  /** A transmitter's own filter can leave taps this close to its pulse, but hardly further ones. */
  private static final int NEAR_CHIPS = 1;

  /** An echo lasts. In fewer bursts, it is a fault of theirs. */
  private static final int LEAST_BURSTS = 3;

  /** In noise, a midamble does not confirm a weak echo each time. */
  private static final int AMONG_BURSTS = 8;

  /** Noise passes this multiple of its power in one of 256 taps once in 1e8 bursts. */
  private static final double TAP_SNR = 24;

  /** At -35 dB, a tap adds under 0.1 dB to an error at the limit, and may be the pulse's own. */
  private static final double WEAKEST_UNDER_NOISE = 3e-4;

  private long bursts;
  private boolean hadOnePath;

  /** A bit for each of the latest bursts, set if it showed an echo. */
  private int latest;

  private int mostOfLatest;

  private final BeamEchoes ofBeams;

  EchoEvidence(ModulationLimits limits) {
    double percent =
        limits.evmPercent().minimum().map(Limit::value).orElse(Double.POSITIVE_INFINITY);
    ofBeams = new BeamEchoes(Math.pow(percent / 100, 2));
  }

  /**
   * Gives whether this burst shows an echo.
   *
   * @param errorRatio with nothing equalised
   * @param inBeacons whether the beacons of the burst's window show one
   */
  boolean add(MeasuredBurst burst, int timeSlot, double errorRatio, boolean inBeacons) {
    boolean isMostOfTheError = burst.equalisedRatio() < errorRatio / 2;
    boolean isNew = hadOnePath && isMostOfTheError;
    boolean isLate = liesFar(burst.channel()) && (isMostOfTheError || standsOverChance(burst));
    boolean isOfCell = burst.linear() && (inBeacons || isNew || isLate);
    boolean shows = isOfCell || (burst.linear() && burst.hasBeam() && isMostOfTheError);
    hadOnePath |= !burst.linear();
    bursts++;
    latest = (latest << 1 | (isOfCell ? 1 : 0)) & ((1 << AMONG_BURSTS) - 1);
    mostOfLatest = Math.max(mostOfLatest, Integer.bitCount(latest));
    ofBeams.add(burst, timeSlot, errorRatio, shows);
    return shows;
  }

  boolean hasEchoes() {
    return Math.max(mostOfLatest, ofBeams.bursts()) >= Math.max(1, Math.min(LEAST_BURSTS, bursts));
  }

  /** Then it is too late for the transmitter's own filter. */
  private static boolean liesFar(Response channel) {
    return farPowers(channel).sum() > (channel.power() - ResponseTaps.tapPower(channel, 0)) / 2;
  }

  private static boolean standsOverChance(MeasuredBurst burst) {
    double byChance = TAP_SNR * burst.equalisedRatio() / burst.ideal().length();
    return farPowers(burst.channel()).max().orElse(0)
        > Math.max(byChance, WEAKEST_UNDER_NOISE) * burst.channel().power();
  }

  private static DoubleStream farPowers(Response channel) {
    return ResponseTaps.delays(channel)
        .filter(delay -> Math.abs(delay) > NEAR_CHIPS)
        .mapToDouble(delay -> ResponseTaps.tapPower(channel, delay));
  }
}
