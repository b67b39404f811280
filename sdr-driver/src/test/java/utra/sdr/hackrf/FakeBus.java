package utra.sdr.hackrf;

import java.util.List;
import utra.sdr.Radio;

final class FakeBus implements Usb {
  private final List<Device> devices;
  boolean closed;

  FakeBus(FakeHackRf... devices) {
    this.devices = List.of(devices);
  }

  Radio open(String serialSuffix) {
    return HackRfRadios.open(this, serialSuffix);
  }

  @Override
  public List<Device> devices() {
    return devices;
  }

  @Override
  public void close() {
    closed = true;
  }
}
