package utra.rx.analysis.fdd;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.FddLayout;
import utra.dsp.kernel.Kernels;
import utra.rx.analysis.fdd.DownlinkChannelReceiver.Reference;
import utra.rx.channel.CellClock;
import utra.rx.check.fdd.CodeLevel;
import utra.rx.decode.DecodeSettings;
import utra.rx.decode.FrameSink;
import utra.rx.demod.fdd.Despreader;
import utra.rx.result.CodeModulation;

/** Receives the codes of one described downlink channel, in the way that its kind needs. */
interface CodeReceiver {
  /**
   * A channel's place in its cell.
   *
   * @param index in the layout's channels
   */
  record Site(FddLayout layout, int index, Reference reference, Kernels kernels) {
    FddChannelPlan plan() {
      return layout.channels().get(index);
    }

    int scramblingNumber() {
      return layout.scramblingCodeNumber(plan().description());
    }
  }

  /** {@code despreaders} gives the one of a scrambling code's number. */
  static CodeReceiver of(Site site, IntFunction<Despreader> despreaders, DecodeSettings settings) {
    FddChannelPlan plan = site.plan();
    Supplier<CodeReceiver> usual =
        () ->
            new DownlinkChannelReceiver(
                site.index,
                plan,
                site.reference,
                despreaders.apply(site.scramblingNumber()),
                settings);
    return switch (plan.description().kind()) {
      case HS_PDSCH -> new HsPdschReceiver(site, settings);
      case HS_SCCH -> plan.harq().isPresent() ? new HsScchReceiver(site, settings) : usual.get();
      default -> usual.get();
    };
  }

  /**
   * Gives the frames that are now whole, in arrays of their own. The clock's chip 0 starts the
   * frame {@code firstCount}.
   */
  void receive(CellClock clock, long firstCount, FrameSink sink);

  /** Whether {@link #receive} keeps all cores busy by itself. */
  default boolean usesEveryCore() {
    return false;
  }

  /** Gives what it holds back, as no more chips will come. */
  default void flush(CellClock clock, long firstCount, FrameSink sink) {}

  FddChannelPlan plan();

  Reference reference();

  List<CodeLevel> levels();

  /** The highest that one of its codes has. */
  default CodeModulation modulation(int code) {
    return CodeModulation.QPSK;
  }
}
