package utra.io.cell;

import utra.core.Propagation;

/**
 * What lies between the transmitter and its samples: paths, a crystal, noise and a radio's faults,
 * in that order.
 */
public final class ImpairConfig {
  final Keys keys = new Keys();

  private ImpairConfig() {}

  /** Starts from a channel that changes nothing. */
  public static ImpairConfig create() {
    return new ImpairConfig();
  }

  /** The paths and the speed of a standard case. */
  public ImpairConfig channel(Propagation conditions) {
    keys.set("channel", conditions);
    return this;
  }

  /**
   * Adds a path in place of a case's. Such paths are not normalised, and are fixed unless a speed
   * or a Doppler shift is set.
   */
  public ImpairConfig tap(double delayUs, double powerDb, double phaseDegrees) {
    keys.add(
        "taps",
        new Keys()
            .set("delay_us", delayUs)
            .set("power_db", powerDb)
            .set("phase_deg", phaseDegrees));
    return this;
  }

  /** Of the Rayleigh fading. 0 fixes the paths of a case. */
  public ImpairConfig speedKmh(double kmh) {
    keys.set("speed_kmh", kmh);
    return this;
  }

  /** In place of a speed. */
  public ImpairConfig dopplerHz(double hz) {
    keys.set("doppler_hz", hz);
    return this;
  }

  /** Of all paths. */
  public ImpairConfig delayUs(double us) {
    keys.set("delay_us", us);
    return this;
  }

  /** What the speed and the crystal's error are taken of. */
  public ImpairConfig carrierHz(double hz) {
    keys.set("carrier_hz", hz);
    return this;
  }

  /**
   * The error of the receiver's crystal. A fast one takes more samples, and puts the carrier below
   * the centre.
   */
  public ImpairConfig ppm(double ppm) {
    keys.set("ppm", ppm);
    return this;
  }

  /** Moves the carrier alone. */
  public ImpairConfig offsetHz(double hz) {
    keys.set("offset_hz", hz);
    return this;
  }

  /** Adds white noise. Ioc is its power in the chip rate's bandwidth. */
  public ImpairConfig iorIocDb(double db) {
    keys.set("ior_ioc_db", db);
    return this;
  }

  /** Adds phase noise. */
  public ImpairConfig phaseNoiseDegrees(double rmsDegrees) {
    keys.set("phase_noise_deg", rmsDegrees);
    return this;
  }

  /** The phase noise is flat up to here, and then falls by 20 dB a decade. */
  public ImpairConfig phaseNoiseHz(double cornerHz) {
    keys.set("phase_noise_hz", cornerHz);
    return this;
  }

  /** The gain of Q against I. */
  public ImpairConfig iqGainDb(double db) {
    keys.set("iq_gain_db", db);
    return this;
  }

  /** The quadrature error. */
  public ImpairConfig iqPhaseDegrees(double degrees) {
    keys.set("iq_phase_deg", degrees);
    return this;
  }

  /** A DC offset, equal in I and Q. */
  public ImpairConfig dcDbfs(double dbfs) {
    keys.set("dc_dbfs", dbfs);
    return this;
  }

  /** The largest I or Q. */
  public ImpairConfig clipDbfs(double dbfs) {
    keys.set("clip_dbfs", dbfs);
    return this;
  }

  /** A converter of 1 to 16 bits over the full scale. */
  public ImpairConfig bits(int bits) {
    keys.set("bits", bits);
    return this;
  }

  /** Of the fading and the noise: 0 or more. */
  public ImpairConfig seed(int seed) {
    keys.set("seed", seed);
    return this;
  }
}
