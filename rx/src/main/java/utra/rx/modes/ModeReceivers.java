package utra.rx.modes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import utra.core.Mode;
import utra.core.tdd128.SubFrame;
import utra.dsp.kernel.Kernels;
import utra.rx.analysis.ModeAnalyzer;
import utra.rx.analysis.fdd.FddAnalyzer;
import utra.rx.analysis.tdd128.Tdd128Analyzer;
import utra.rx.analysis.tdd384.Tdd384Analyzer;
import utra.rx.decode.DecodeSettings;
import utra.rx.front.Carrier;
import utra.rx.front.Window;
import utra.rx.measure.TransmitterRules;
import utra.rx.measure.fdd.FddTransmitterRules;
import utra.rx.measure.tdd128.Tdd128TransmitterRules;
import utra.rx.measure.tdd384.Tdd384TransmitterRules;
import utra.rx.search.ModeReceiver;
import utra.rx.search.RasterReceiver;
import utra.rx.search.SearchSettings;
import utra.rx.search.fdd.FddReceiver;
import utra.rx.search.tdd128.Tdd128Receiver;
import utra.rx.search.tdd384.Tdd384Receiver;

/** Makes a mode's receiver. */
public final class ModeReceivers {
  private ModeReceivers() {}

  /** Empty for a mode that can only be searched. */
  public static Optional<ModeAnalyzer> analyzer(
      Mode mode, SearchSettings settings, DecodeSettings decoding, Kernels kernels) {
    return switch (mode) {
      case TDD384 -> Optional.of(new Tdd384Analyzer(settings, decoding, kernels));
      case TDD128 -> Optional.of(new Tdd128Analyzer(settings, decoding, kernels));
      case FDD -> Optional.of(new FddAnalyzer(settings, decoding, kernels));
    };
  }

  /** Those of a base station, or else of a UE. */
  public static TransmitterRules transmitter(Mode mode, boolean downlink) {
    return switch (mode) {
      case TDD384 -> Tdd384TransmitterRules.rules(downlink);
      case TDD128 -> Tdd128TransmitterRules.rules(downlink);
      case FDD -> FddTransmitterRules.rules(downlink);
    };
  }

  /** The carrier whose windows hold a cell that lies {@code offsetHz} from the input's centre. */
  public static Carrier carrier(Mode mode, double offsetHz, boolean swapped) {
    return isWide(mode)
        ? new Carrier(Window.CHIP_RATE_HZ, 0, swapped)
        : new Carrier(SubFrame.CHIP_RATE_HZ, offsetHz, swapped);
  }

  /** The one that the front end streams: the widest, at the centre. */
  public static Carrier mainCarrier(Set<Mode> modes) {
    return modes.stream()
        .map(mode -> carrier(mode, 0, false))
        .max(Comparator.comparingDouble(Carrier::chipRateHz))
        .orElseThrow();
  }

  /** The receivers that share the PSC filter. */
  public static List<ModeReceiver> wide(SearchSettings settings, Kernels kernels) {
    List<ModeReceiver> receivers = new ArrayList<>();
    if (settings.modes().contains(Mode.TDD384)) {
      receivers.add(new Tdd384Receiver(settings, kernels));
    }
    if (settings.modes().contains(Mode.FDD)) {
      receivers.add(new FddReceiver(kernels));
    }
    return receivers;
  }

  public static List<RasterReceiver> onRaster(SearchSettings settings, Kernels kernels) {
    return settings.modes().contains(Mode.TDD128)
        ? List.of(new Tdd128Receiver(settings, kernels))
        : List.of();
  }

  private static boolean isWide(Mode mode) {
    return mode == Mode.TDD384 || mode == Mode.FDD;
  }
}
