package utra.natives.soapy;

import java.util.List;
import java.util.Map;

/** An open device. Any thread may call it. */
public interface SoapyDevice {
  /** Sending or receiving. */
  enum Direction {
    TX,
    RX
  }

  Map<String, String> hardwareInfo();

  int channelCount(Direction direction);

  SoapyChannel channel(Direction direction, int index);

  /** The keys of the device's own settings. */
  List<String> settings();

  void writeSetting(String key, String value);

  List<String> clockSources();

  void setClockSource(String name);

  boolean hasTime();

  long timeNs();

  /** Its streams must have been closed. */
  void close();
}
