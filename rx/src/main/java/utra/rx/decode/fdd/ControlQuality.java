package utra.rx.decode.fdd;

/**
 * The quality of a DPCCH or an F-DPCH in one frame: the energy of a TPC command over the noise
 * density. It uses only what a UE knows, and the soft bits may have any scale. So that a mean over
 * frames is unbiased, a frame of noise may come out below zero.
 */
final class ControlQuality {
  /** 60 dB, for a recording with no noise. */
  private static final double BEST = 1e6;

  private double pilotSum;
  private int pilotBits;
  private double tpcPowers;
  private int tpcFields;
  private int tpcBits;

  /** Taken within each field, so that fading from slot to slot does not count as noise. */
  private double scatter;

  private int degreesOfFreedom;

  /** One slot's pilot field, and the bits that it should be. */
  void addPilot(float[] soft, byte[] sent, int at, int bits) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < bits; i++) {
      sum += sent[at + i] == 0 ? soft[at + i] : -soft[at + i];
      squares += (double) soft[at + i] * soft[at + i];
    }
    pilotSum += sum;
    pilotBits += bits;
    addScatter(sum, squares, bits);
  }

  /** One slot's TPC field, whose bits are all alike. Returns their sum. */
  double addTpc(float[] soft, int at, int bits) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < bits; i++) {
      sum += soft[at + i];
      squares += (double) soft[at + i] * soft[at + i];
    }
    tpcPowers += sum * sum / bits / bits;
    tpcFields++;
    tpcBits = bits;
    addScatter(sum, squares, bits);
    return sum;
  }

  /** As a ratio: from the pilots, or from the TPC fields where there are none. */
  double ratio() {
    // Less two, since it is the noise's inverse that must be unbiased.
    double noise = scatter / (degreesOfFreedom - 2);
    double mean = pilotSum / Math.max(pilotBits, 1);
    double power = pilotBits > 0 ? mean * mean : tpcPowers / tpcFields;
    if (!(power > 0)) {
      return 0;
    }
    double perBit = power / noise - 1.0 / (pilotBits > 0 ? pilotBits : tpcBits);
    // Pilots of the wrong sign are no signal.
    return Math.copySign(1, mean) * Math.min(BEST, perBit * tpcBits / 2);
  }

  private void addScatter(double sum, double squares, int bits) {
    if (bits > 0) {
      scatter += Math.max(0, squares - sum * sum / bits);
      degreesOfFreedom += bits - 1;
    }
  }
}
