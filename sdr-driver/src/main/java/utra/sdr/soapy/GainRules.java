package utra.sdr.soapy;

import java.util.List;
import utra.natives.soapy.SoapyChannel;
import utra.natives.soapy.SoapyChannel.Range;
import utra.natives.soapy.SoapyDevice.Direction;

/** How a module's gain elements are driven. By default they are taken at their word. */
interface GainRules {
  /** Whether a higher whole gain, as the module shares it among these, gives a stronger signal. */
  default boolean sharesSoundly(List<String> elements) {
    return true;
  }

  default boolean isInDecibels(String element) {
    return true;
  }

  default Range range(SoapyChannel channel, Direction direction, String element) {
    return channel.gainRange(element);
  }

  default void set(SoapyChannel channel, String element, double db) {
    channel.setGain(element, db);
  }

  default double get(SoapyChannel channel, String element) {
    return channel.gain(element);
  }

  /** What it takes to switch the amplifier, besides its element. */
  default void switchAmplifier(SoapyChannel channel, Direction direction, boolean on) {}
}
