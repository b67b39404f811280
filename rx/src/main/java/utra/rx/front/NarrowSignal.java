package utra.rx.front;

import utra.dsp.Decibels;
import utra.rx.result.Interferer;

/** A narrow signal in a spectrum. It stands above the rest from {@code lowHz} to {@code highHz}. */
public record NarrowSignal(
    double frequencyOffsetHz, double widthHz, double power, double lowHz, double highHz)
    implements Interferer {
  private static final double WIDEST_TONE_HZ = 20e3;

  /** GMSK at 270.833 kbit/s with a BT of 0.3 is 170 kHz wide, and its channel 200 kHz. */
  private static final double GSM_HZ = 180e3;

  private static final double GSM_TOLERANCE_HZ = 45e3;

  @Override
  public Kind kind() {
    if (widthHz <= WIDEST_TONE_HZ) {
      return Kind.TONE;
    }
    return Math.abs(widthHz - GSM_HZ) < GSM_TOLERANCE_HZ ? Kind.GSM : Kind.NARROWBAND;
  }

  @Override
  public double powerDbfs() {
    return Decibels.ofPower(power);
  }

  /** One that was found in a carrier's window, as it lies in the recording. */
  public NarrowSignal asRecorded(Carrier carrier) {
    double oneHz = carrier.recordedHz(lowHz);
    double otherHz = carrier.recordedHz(highHz);
    return new NarrowSignal(
        carrier.recordedHz(frequencyOffsetHz),
        widthHz,
        power,
        Math.min(oneHz, otherHz),
        Math.max(oneHz, otherHz));
  }

  public boolean covers(double hz) {
    return lowHz <= hz && hz <= highHz;
  }
}
