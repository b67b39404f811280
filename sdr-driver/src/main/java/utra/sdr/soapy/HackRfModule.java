package utra.sdr.soapy;

import static utra.natives.soapy.SoapyChannel.WHOLE_GAIN;

import utra.natives.soapy.SoapyChannel;
import utra.natives.soapy.SoapyChannel.Range;
import utra.natives.soapy.SoapyDevice.Direction;

/** Makes up for two faults of SoapyHackRF 0.3.3, in ways that do its later versions no harm. */
final class HackRfModule implements GainRules {
  /** Whole gains at which the module uses the amplifier. */
  private static final double AMPLIFIED_TX_DB = 24;

  private static final double AMPLIFIED_RX_DB = 52;

  /** Its AMP element sends the radio nothing. This also moves the other stages. */
  @Override
  public void switchAmplifier(SoapyChannel channel, Direction direction, boolean on) {
    double amplifiedDb = direction == Direction.TX ? AMPLIFIED_TX_DB : AMPLIFIED_RX_DB;
    channel.setGain(WHOLE_GAIN, on ? amplifiedDb : 0);
  }

  /** It names no steps, and reads back a gain that the radio has rounded down. */
  @Override
  public Range range(SoapyChannel channel, Direction direction, String element) {
    Range stated = channel.gainRange(element);
    int receiveStepDb = element.equals("LNA") ? 8 : 2;
    return new Range(stated.min(), stated.max(), direction == Direction.TX ? 1 : receiveStepDb);
  }
}
