package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;
import static utra.rx.measure.fdd.CodeTree.SHARED_SF;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import utra.dsp.Decibels;
import utra.rx.cell.CellReading;
import utra.rx.front.InputClock;
import utra.rx.measure.Measurand;
import utra.rx.measure.modulation.ErrorSources;
import utra.rx.measure.modulation.ModulationAccuracy;
import utra.rx.result.ActiveCode;
import utra.rx.result.CodeModulation;
import utra.rx.result.Figure;

/** Which codes have QAM, slot by slot, and their relative code domain error. */
final class QamCodes {
  /** An account is sure at these odds: 20,000 to 1. */
  private static final double SURE_NATS = 10;

  /** An HS-PDSCH is on for a subframe at least (TS 25.211 5.3.3.13). */
  private static final int SUBFRAME_SLOTS = 3;

  private final InputClock clock;
  private final List<History> codes =
      IntStream.range(0, SHARED_SF).mapToObj(i -> new History()).toList();
  private final FrameMeans of16 = new FrameMeans();
  private final FrameMeans of64 = new FrameMeans();
  private long slots;

  private static final class History {
    private long nextSlot;
    private int slotsOnEnd;
    private double natsOnEnd;
    private boolean isConfirmed;
    private long slotsOn;
    private long slotsWithQam;
    private double natsFor64;
  }

  /** The mean over the codes and over a frame's worth of slots, at its worst. */
  private static final class FrameMeans {
    private Frame worst = new Frame(0, 0, 0, 0);
    private Frame filling = worst;

    private record Frame(double seconds, int slots, int codes, double sum) {
      double mean() {
        return sum / Math.max(1, codes);
      }
    }

    void add(double seconds, double[] ratios) {
      if (ratios.length > 0) {
        filling =
            new Frame(
                filling.slots() == 0 ? seconds : filling.seconds(),
                filling.slots() + 1,
                filling.codes() + ratios.length,
                filling.sum() + Arrays.stream(ratios).sum());
      }
      if (filling.slots() == SLOTS_PER_FRAME) {
        worst = worst.slots() == 0 || filling.mean() > worst.mean() ? filling : worst;
        filling = new Frame(0, 0, 0, 0);
      }
    }

    /** Part of a frame counts as if the rest were as the worst whole one. */
    Frame worst() {
      double share = (double) filling.slots() / SLOTS_PER_FRAME;
      double mean = share * filling.mean() + (1 - share) * worst.mean();
      if (worst.slots() == 0) {
        return filling;
      }
      return mean > worst.mean() ? new Frame(filling.seconds(), SLOTS_PER_FRAME, 1, mean) : worst;
    }

    boolean hasSlots() {
      return worst().slots() > 0;
    }
  }

  QamCodes(InputClock clock) {
    this.clock = clock;
  }

  /** Takes the slot that {@code errors} took last. */
  void add(double seconds, List<CodeTree.Qam> found, CodeErrors errors) {
    for (int code = 0; code < SHARED_SF; code++) {
      codes.get(code).slotsOn += errors.isOn(SHARED_SF, code) ? 1 : 0;
    }
    found.forEach(this::note);
    slots++;
    double inputSeconds = clock.inputSeconds(seconds);
    of16.add(inputSeconds, ratios(found, CodeModulation.QAM16, errors));
    of64.add(inputSeconds, ratios(found, CodeModulation.QAM64, errors));
  }

  boolean isAnyOn() {
    return codes.stream().anyMatch(code -> code.isConfirmed);
  }

  /** With the modulation that it had in most of its slots, if that is QAM. */
  ActiveCode named(ActiveCode code) {
    if (code.spreadingFactor() != SHARED_SF || code.scramblingCode().isPresent()) {
      return code;
    }
    History history = codes.get(code.code());
    if (!history.isConfirmed || 2 * history.slotsWithQam < history.slotsOn) {
      return code;
    }
    CodeModulation modulation = history.natsFor64 > 0 ? CodeModulation.QAM64 : CodeModulation.QAM16;
    return new CellReading.Code(
        code.slot(), SHARED_SF, code.code(), modulation.id(), code.powerDb());
  }

  List<Figure> figures(ModulationAccuracy accuracy, ErrorSources sources) {
    if (of64.hasSlots()) {
      FrameMeans.Frame worst = of64.worst();
      Figure figure =
          accuracy.inDecibels(
              ModulationAccuracy.RELATIVE_CODE_DOMAIN_ERROR,
              worst.mean(),
              DownlinkLimits.RELATIVE_CODE_DOMAIN_ERROR_DB,
              sources);
      return List.of(Measurand.at(worst.seconds(), figure));
    }
    if (of16.hasSlots()) {
      double db = Decibels.ofPower(Math.max(of16.worst().mean(), Float.MIN_NORMAL));
      return List.of(
          ModulationAccuracy.RELATIVE_CODE_DOMAIN_ERROR.notJudged(
              db, "of the 16QAM codes; only 64QAM has a limit"));
    }
    return List.of();
  }

  private void note(CodeTree.Qam qam) {
    History history = codes.get(qam.code());
    boolean follows = history.nextSlot == slots;
    history.nextSlot = slots + 1;
    history.slotsOnEnd = follows ? history.slotsOnEnd + 1 : 1;
    history.natsOnEnd = (follows ? history.natsOnEnd : 0) + qam.marginNats();
    // An input may be shorter than a subframe.
    boolean lasts = history.slotsOnEnd >= Math.min(SUBFRAME_SLOTS, slots + 1);
    history.isConfirmed |= lasts && history.natsOnEnd > SUBFRAME_SLOTS * SURE_NATS;
    history.slotsWithQam++;
    history.natsFor64 += Math.max(-SURE_NATS, Math.min(SURE_NATS, qam.natsFor64()));
  }

  private double[] ratios(List<CodeTree.Qam> found, CodeModulation wanted, CodeErrors errors) {
    return found.stream()
        .filter(qam -> codes.get(qam.code()).isConfirmed && modulation(qam) == wanted)
        .mapToDouble(qam -> errors.relativeError(SHARED_SF, qam.code()))
        .toArray();
  }

  /** Where one slot cannot tell, those before it do. */
  private CodeModulation modulation(CodeTree.Qam qam) {
    boolean isSure = Math.abs(qam.natsFor64()) > SURE_NATS;
    double nats = isSure ? qam.natsFor64() : codes.get(qam.code()).natsFor64;
    return nats > 0 ? CodeModulation.QAM64 : CodeModulation.QAM16;
  }
}
