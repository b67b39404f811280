package utra.cli.radio;

import utra.sdr.RadioSettings;
import utra.sdr.RadioSink;
import utra.sdr.radios.Radios;

/** Goes on air, and ends without closing anything. */
final class CarelessProgram {
  enum End {
    EXCEPTION,
    EXIT
  }

  private CarelessProgram() {}

  public static void main(String[] args) {
    RadioSettings settings =
        RadioSettings.builder().amplifier(true).antennaPower(true).build(1907.4e6, 7.68e6);
    RadioSink sink = Radios.open("hackrf").transmit(settings);
    byte[] silence = new byte[65_536];
    while (!sink.status().running()) {
      sink.write(silence, silence.length / 2);
    }
    System.out.println("on air");
    if (End.valueOf(args[0]) == End.EXIT) {
      System.exit(1);
    }
    throw new IllegalStateException("thrown on purpose");
  }
}
