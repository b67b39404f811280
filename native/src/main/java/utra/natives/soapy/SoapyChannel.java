package utra.natives.soapy;

import java.util.List;
import java.util.Map;

/** One channel of a device, in one direction. */
public interface SoapyChannel {
  /** The name that stands for all gain elements together, as the module shares a gain out. */
  String WHOLE_GAIN = "";

  /** What is set in hertz. */
  enum Quantity {
    FREQUENCY,
    SAMPLE_RATE,
    BANDWIDTH
  }

  /** A step of 0 is not known, or continuous. */
  record Range(double min, double max, double step) {}

  /** A stream format such as CS16, and the value at which the converter clips. */
  record Format(String name, double fullScale) {}

  /** Whether it can stream while the other direction does. */
  boolean isFullDuplex();

  List<Range> ranges(Quantity quantity);

  void set(Quantity quantity, double hz);

  double get(Quantity quantity);

  List<String> gainElements();

  Range gainRange(String element);

  void setGain(String element, double db);

  double gain(String element);

  /** Does nothing where there is no automatic gain control. */
  void disableAgc();

  List<String> antennas();

  void setAntenna(String name);

  String antenna();

  Format nativeFormat();

  List<String> formats();

  /** A module passes by the stream arguments that it does not know. */
  SoapyStream openStream(String format, Map<String, String> arguments);
}
