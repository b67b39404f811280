package utra.rx.modes;

import utra.core.Mode;
import utra.dsp.kernel.Kernels;
import utra.rx.fdd.FddReceiver;
import utra.rx.search.ModeReceiver;
import utra.rx.tdd384.Tdd384Receiver;

/** Makes a mode's receiver. */
public final class ModeReceivers {
  private ModeReceivers() {}

  public static ModeReceiver of(Mode mode, Kernels kernels) {
    return switch (mode) {
      case TDD384 -> new Tdd384Receiver(kernels);
      case FDD -> new FddReceiver(kernels);
    };
  }
}
