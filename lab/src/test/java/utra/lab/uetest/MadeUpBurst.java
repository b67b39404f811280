package utra.lab.uetest;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import utra.dsp.Decibels;
import utra.lab.duplex.TransmitTime;
import utra.rx.uplink.MeasuredAccess;
import utra.rx.uplink.UplinkModulation;

/** A sound preamble, until a test spoils it. */
final class MadeUpBurst {
  double seconds;
  double dbm;
  double evmPercent = 3;
  double frequencyHz;
  int signature = 5;
  long lossesBefore;
  Optional<String> doubt = Optional.empty();

  MadeUpBurst(double seconds, double dbm) {
    this.seconds = seconds;
    this.dbm = dbm;
  }

  CallBurst to(String cell) {
    OptionalDouble none = OptionalDouble.empty();
    MeasuredAccess measured =
        new MeasuredAccess(
            MeasuredAccess.Kind.PREAMBLE,
            seconds,
            4096 / 3.84e6,
            OptionalInt.of(signature),
            List.of(),
            Decibels.toPower(dbm - MadeUpRig.FULL_SCALE_DBM),
            Optional.of(new UplinkModulation(evmPercent / 100, frequencyHz, none, none)));
    return new CallBurst(
        cell,
        seconds,
        measured,
        new TransmitTime(100 * seconds, 0, doubt),
        MadeUpRig.NOISE,
        lossesBefore);
  }
}
