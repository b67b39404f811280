package utra.rx.uplink.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.modes.AirInterfaces;
import utra.core.plan.Cycle;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.SlidingReader;
import utra.rx.front.Window;
import utra.rx.modes.ModeReceivers;
import utra.rx.uplink.MeasuredAccess;
import utra.rx.uplink.MeasuredSlot;
import utra.rx.uplink.UplinkCode;
import utra.rx.uplink.UplinkListener;
import utra.rx.uplink.UplinkModulation;
import utra.rx.uplink.UplinkReceiver;
import utra.rx.uplink.UplinkSettings;
import utra.sim.Simulation;

/** All that a TDD mode's receivers tell of a recording. */
final class HeardUplink implements UplinkListener {
  final List<MeasuredSlot> slots = new ArrayList<>();
  final List<MeasuredAccess> bursts = new ArrayList<>();
  final Set<String> warnings = new TreeSet<>();

  static HeardUplink of(Simulation.Builder recording, Scenario cell, UplinkSettings.Wanted wanted) {
    return of(recording, new UplinkSettings(cell, 0, wanted, 50e3, 25e-6));
  }

  static HeardUplink of(Simulation.Builder recording, UplinkSettings settings) {
    HeardUplink heard = new HeardUplink();
    Mode mode = settings.cell().mode();
    List<UplinkReceiver> receivers = ModeReceivers.of(mode).uplinkReceivers(settings, heard);
    SlidingReader reader =
        new SlidingReader(
            recording.build().open(), AirInterfaces.of(mode).chipRateHz(), 0.01, Kernels.fastest());
    for (Optional<Window> next = reader.next(); next.isPresent(); next = reader.next()) {
      for (UplinkReceiver receiver : receivers) {
        receiver.process(next.get());
      }
    }
    receivers.forEach(UplinkReceiver::finish);
    return heard;
  }

  static ChipSource chips(ModelBurst... bursts) {
    return source(
        (frameCount, frame) -> Stream.of(bursts).forEach(one -> one.addTo(frameCount, frame)));
  }

  /** It adds to an empty frame. */
  static ChipSource source(BiConsumer<Long, IqBuffer> sender) {
    return new ChipSource() {
      @Override
      public List<Cycle> cycles() {
        return List.of();
      }

      @Override
      public void frame(long frameCount, IqBuffer frame) {
        frame.clear();
        sender.accept(frameCount, frame);
      }
    };
  }

  @Override
  public void slot(MeasuredSlot slot) {
    slots.add(slot);
  }

  @Override
  public void burst(MeasuredAccess burst) {
    bursts.add(burst);
  }

  @Override
  public void warning(String text) {
    warnings.add(text);
  }

  double mean(ToDoubleFunction<UplinkModulation> figure) {
    return Stream.concat(
            slots.stream().map(MeasuredSlot::modulation),
            bursts.stream().map(MeasuredAccess::modulation))
        .map(Optional::orElseThrow)
        .mapToDouble(figure)
        .average()
        .orElseThrow();
  }

  /** Such as "16/3 m2", for SF 16, code 3 and midamble 2. */
  static String label(List<UplinkCode> codes) {
    return codes.stream()
        .map(code -> code.sf() + "/" + code.code() + " m" + code.midamble().orElseThrow())
        .collect(Collectors.joining(" + "));
  }
}
