package utra.rx.measure.tdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import utra.core.code.Ovsf;
import utra.core.tdd.ScramblingCodes;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.JointDetector;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.demod.tdd.Response;
import utra.rx.demod.tdd.SlotChannels;
import utra.rx.demod.tdd.SlotChips;
import utra.rx.result.CodeModulation;

/**
 * Finds which beam each SF 16 code of a slot came in, which no rule tells where midambles are
 * UE-specific. A code goes to the beam through whose channel its symbols fit a constellation best.
 * All codes are then detected jointly and cancelled, and each is tried again without the others.
 */
final class BeamSorter {
  private static final int SF = DataChips.SF;
  private static final int MOST_ROUNDS = 7;

  /** What right decisions leave: the noise, the estimates' errors, and the pulse's own. */
  private static final double OVER_NOISE = 4;

  private static final double NEGLIGIBLE = 3e-3;

  /** A code with less error, against its power, is in its own beam. */
  private static final double SURE = 0.03;

  /** Against its midamble: a code has a sixteenth of its power or more, with 4 dB to spare. */
  private static final double LEAST_SHARE = 0.025;

  private static final double MOST_SHARE = 2;

  /** Beams a quarter turn apart fit alike. A later one must gain this many symbols' noise. */
  private static final double TIE_SYMBOLS = 4;

  /** 8PSK fits QPSK that is rotated by 22.5 degrees, so it must explain this much more. */
  private static final double PSK8_HANDICAP = 0.99;

  private final SlotChannels channels;
  private final List<SeenBeam> beams;
  private final MidambleFamily family;
  private final List<CodeModulation> modulations;
  private final IqBuffer scrambling;
  private final JointDetector detector;
  private final Kernels kernels;

  /** By beam: its channel at a power of 1. */
  private final List<Response> paths;

  /** By beam and by k - 1: what arrives of one symbol, from its channel's first tap on. */
  private final IqBuffer[][] signatures;

  /** Code k, and the places of the beams that it may be in. */
  record Candidate(int code, List<Integer> beams) {}

  /**
   * @param beam its place among the beams
   * @param code at the level that it has before a channel with a power of 1
   */
  record SortedCode(int beam, DecidedCode code) {}

  /**
   * @param unexplained the share of the data fields' power that these codes leave
   * @param explained whether that is little more than noise
   */
  record Sorting(
      List<SeenBeam> beams, List<SortedCode> codes, double unexplained, boolean explained) {
    /** By code: the midamble that best shows its channel. A second antenna's are left out. */
    Map<Integer, Integer> midambles() {
      return codes.stream()
          .filter(one -> !beams.get(one.beam()).secondAntenna())
          .collect(
              Collectors.toMap(
                  one -> one.code().code(), one -> beams.get(one.beam()).midambles().get(0)));
    }
  }

  BeamSorter(
      SlotChannels channels,
      List<SeenBeam> beams,
      MidambleFamily family,
      ReceiverRules rules,
      Kernels kernels) {
    this.channels = channels;
    this.beams = beams;
    this.family = family;
    this.kernels = kernels;
    modulations =
        rules.hasEightPsk()
            ? List.of(CodeModulation.QPSK, CodeModulation.PSK8)
            : List.of(CodeModulation.QPSK);
    scrambling = ScramblingCodes.of(family.parameter());
    detector = new JointDetector(kernels);
    paths = beams.stream().map(beam -> ResponseTaps.unit(beam.channel(channels), kernels)).toList();
    signatures = new IqBuffer[beams.size()][SF];
    for (int beam = 0; beam < signatures.length; beam++) {
      Response path = paths.get(beam);
      Arrays.setAll(signatures[beam], index -> signature(path, index + 1));
    }
  }

  /**
   * The slot has {@link SlotChips#MARGIN} on each side, and its midambles are cancelled.
   *
   * @param start the same candidates, with the beams that the first round may give them
   */
  Sorting sort(
      IqBuffer slot, double noisePower, List<Candidate> start, List<Candidate> candidates) {
    double mostLeft = OVER_NOISE * noisePower + NEGLIGIBLE * dataPower(slot);
    List<SortedCode> codes = start.stream().map(one -> best(slot, one)).toList();
    IqBuffer rest = slot.copy(0, slot.length());
    for (int round = 0; round < MOST_ROUNDS; round++) {
      List<SortedCode> joint = detect(slot, codes, noisePower);
      slot.copyTo(0, rest, 0, slot.length());
      joint.forEach(code -> add(code, -1, rest));
      List<SortedCode> next = new ArrayList<>();
      boolean moved = false;
      for (int i = 0; i < joint.size(); i++) {
        add(joint.get(i), 1, rest);
        next.add(best(rest, candidates.get(i)));
        add(next.get(i), -1, rest);
        moved |= isSent(next.get(i)) && next.get(i).beam() != joint.get(i).beam();
      }
      codes = next;
      boolean explained = dataPower(rest) < mostLeft;
      if (round > 0 && !moved && explained) {
        break;
      }
      if (round % 2 == 1 && !explained) {
        codes = byJointTrials(slot, codes, candidates, noisePower);
      }
    }
    return new Sorting(
        beams,
        codes.stream().filter(this::isSent).toList(),
        dataPower(rest) / dataPower(slot),
        dataPower(rest) < mostLeft);
  }

  /**
   * Codes in wrong beams can hold each other there. Detected jointly, one shows its own beam
   * whatever the decisions of the others are.
   */
  private List<SortedCode> byJointTrials(
      IqBuffer slot, List<SortedCode> before, List<Candidate> candidates, double noisePower) {
    List<SortedCode> codes = new ArrayList<>(before);
    for (int i = 0; i < codes.size(); i++) {
      DecidedCode code = codes.get(i).code();
      if (code.errorPower() > SURE * code.power() && candidates.get(i).beams().size() > 1) {
        List<SortedCode> tries = new ArrayList<>();
        for (int beam : candidates.get(i).beams()) {
          double level = Math.sqrt(channels.power(beams.get(beam).midambles().get(0)) / 2);
          codes.set(i, new SortedCode(beam, code.at(level)));
          tries.add(detect(slot, codes, noisePower).get(i));
        }
        codes.set(i, Collections.min(tries, Comparator.comparingDouble(BeamSorter::doubt)));
      }
    }
    return codes;
  }

  private static double doubt(SortedCode sorted) {
    DecidedCode code = sorted.code();
    return code.order() * code.errorPower() / (code.power() + Float.MIN_NORMAL);
  }

  private boolean isSent(SortedCode code) {
    return code.code().isClear() && suitsItsMidamble(code);
  }

  private boolean suitsItsMidamble(SortedCode code) {
    double power = code.code().power();
    return beams.get(code.beam()).midambles().stream()
        .map(channels::power)
        .anyMatch(midamble -> power > LEAST_SHARE * midamble && power < MOST_SHARE * midamble);
  }

  private List<SortedCode> detect(IqBuffer slot, List<SortedCode> codes, double noisePower) {
    double weakest = Math.sqrt(noisePower / SF / SF);
    List<JointDetector.User> users =
        codes.stream()
            .map(
                one ->
                    new JointDetector.User(
                        one.code().code(),
                        paths.get(one.beam()),
                        Math.max(one.code().amplitude(), weakest)))
            .toList();
    JointDetector.Detection detection =
        detector.detect(slot, SlotChips.MARGIN, family.geometry(), scrambling, users, noisePower);
    List<SortedCode> detected = new ArrayList<>();
    for (int i = 0; i < codes.size(); i++) {
      IqBuffer symbols = new IqBuffer(family.geometry().symbols(SF));
      double scale = users.get(i).amplitude() / detection.gain(i);
      ChipSums.add(detection.symbols(i), scale, symbols, 0, kernels);
      detected.add(new SortedCode(codes.get(i).beam(), decide(users.get(i).sf16Code(), symbols)));
    }
    return detected;
  }

  private SortedCode best(IqBuffer slot, Candidate candidate) {
    int k = candidate.code();
    List<SortedCode> tries =
        candidate.beams().stream()
            .map(beam -> new SortedCode(beam, decide(k, matched(slot, beam, k))))
            .toList();
    List<SortedCode> suited = tries.stream().filter(this::suitsItsMidamble).toList();
    return (suited.isEmpty() ? tries : suited).stream().reduce(this::better).orElseThrow();
  }

  private SortedCode better(SortedCode earlier, SortedCode later) {
    DecidedCode code = later.code();
    double tie = TIE_SYMBOLS * code.errorPower() / code.points().length() * energy(later);
    return merit(code) * energy(later) > merit(earlier.code()) * energy(earlier) + tie
        ? later
        : earlier;
  }

  private DecidedCode decide(int k, IqBuffer symbols) {
    return modulations.stream()
        .map(modulation -> DecidedCode.nearest(SF, k, modulation, symbols, kernels))
        .max(Comparator.comparingDouble(BeamSorter::merit))
        .orElseThrow();
  }

  /** The power that it explains. Twice the points take up more of any noise. */
  private static double merit(DecidedCode code) {
    return code.modulation() == CodeModulation.PSK8
        ? PSK8_HANDICAP * code.power() - code.errorPower()
        : code.power();
  }

  /** Of one symbol at a power of 1. A short code passes each channel with a gain of its own. */
  private double energy(SortedCode code) {
    IqBuffer signature = signatures[code.beam()][code.code().code() - 1];
    return ChipSums.product(signature, signature, kernels).re();
  }

  private IqBuffer matched(IqBuffer slot, int beam, int k) {
    IqBuffer signature = signatures[beam][k - 1];
    double scale = 1 / ChipSums.product(signature, signature, kernels).re();
    IqBuffer symbols = new IqBuffer(family.geometry().symbols(SF));
    for (int n = 0; n < symbols.length(); n++) {
      ChipSums.product(slot, signature, startOf(beam, n), kernels).times(scale).put(symbols, n);
    }
    return symbols;
  }

  private void add(SortedCode sorted, int sign, IqBuffer slot) {
    DecidedCode code = sorted.code();
    DataChips data = new DataChips(family.geometry(), kernels);
    data.spread(code.points(), code.amplitude(), SF, code.code());
    paths
        .get(sorted.beam())
        .addConvolved(data.scrambled(family.parameter()), sign, slot, SlotChips.MARGIN);
  }

  private int startOf(int beam, int symbol) {
    return SlotChips.MARGIN
        + DataChips.startOf(family.geometry(), symbol)
        + paths.get(beam).firstDelayChips();
  }

  private IqBuffer signature(Response path, int k) {
    float[] code = Ovsf.code(SF, k - 1);
    IqBuffer chips = new IqBuffer(SF);
    for (int chip = 0; chip < SF; chip++) {
      ComplexGain.at(scrambling, chip).times(code[chip]).put(chips, chip);
    }
    IqBuffer signature = new IqBuffer(SF + path.length() - 1);
    path.addConvolved(chips, 1, signature, -path.firstDelayChips());
    return signature;
  }

  private double dataPower(IqBuffer slot) {
    return ChipSums.meanPower(slot, SlotChips.MARGIN, family.geometry().data1Chips(), kernels);
  }
}
