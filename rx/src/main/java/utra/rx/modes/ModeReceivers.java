package utra.rx.modes;

import utra.core.Mode;
import utra.dsp.kernel.Kernels;
import utra.rx.fdd.FddReceiver;
import utra.rx.search.ModeReceiver;
import utra.rx.search.SearchSettings;
import utra.rx.tdd384.Tdd384Receiver;

/** Makes a mode's receiver. */
public final class ModeReceivers {
  private ModeReceivers() {}

  public static ModeReceiver of(Mode mode, SearchSettings settings, Kernels kernels) {
    return switch (mode) {
      case TDD384 -> new Tdd384Receiver(settings, kernels);
      case FDD -> new FddReceiver(kernels);
    };
  }
}
