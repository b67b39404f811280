package utra.sdr.hackrf;

import java.util.List;
import utra.sdr.HostClock;
import utra.sdr.Radio;
import utra.sdr.VirtualClock;

final class FakeBus implements Usb {
  private final List<Device> devices;
  private final HostClock clock;
  boolean closed;

  FakeBus(FakeHackRf... devices) {
    this.devices = List.of(devices);
    clock = devices.length == 0 ? new VirtualClock() : devices[0].clock;
  }

  Radio open(String serialSuffix) {
    return HackRfRadios.open(this, serialSuffix, clock);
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
