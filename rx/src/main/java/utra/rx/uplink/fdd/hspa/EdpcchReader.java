package utra.rx.uplink.fdd.hspa;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import utra.core.hsdpa.Subframe;
import utra.core.hsupa.EdchCodeSet;
import utra.core.hsupa.EdchFormat;
import utra.core.hsupa.EdchTti;
import utra.core.hsupa.EdpcchWord;
import utra.rx.uplink.MeasuredField;

/**
 * Reads a UE's E-DPCCH frame by frame. Beside 2, 4 or 6 DPDCHs its code is the HS-DPCCH's (TS
 * 25.213 Table 1D), whose fields make only a few of its words, all of small E-TFCIs.
 *
 * <p>So if fewer DPDCHs are sent than are configured, an ACK and CQI 15 in most subframes pass for
 * an E-DPCCH.
 */
public final class EdpcchReader {
  /** So many subframes can undo what all before them showed. */
  private static final int MOST_BALANCE = 50;

  private static final double THRESHOLD = SoftField.threshold(EdpcchWord.COUNT);

  /** The subframes that held a possible word, less those that held something else. */
  private int balance;

  private boolean found;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Correlated(int number, SoftField field, float[] correlations) {
    MeasuredField<EdpcchWord> read() {
      int best = SoftField.indexOfGreatest(correlations);
      return field.read(EdpcchWord.of(best), correlations[best], EdpcchWord.COUNT);
    }

    /** Whether noise cannot explain how far it is from a word at that gain. */
    boolean differsFrom(int word, double gain) {
      double own = field.explained(correlations[SoftField.indexOfGreatest(correlations)]);
      double shortfall = gain - correlations[word] / field.weight();
      return own - field.explained(correlations[word]) > THRESHOLD
          || (shortfall > gain / 2 && shortfall * shortfall * field.weight() > THRESHOLD);
    }
  }

  /** Whether any frame has had an E-DPCCH. */
  public boolean hasFound() {
    return found;
  }

  /** Takes consecutive slots of one frame. */
  public EdpcchFrame read(List<DespreadSlot> frame) {
    SortedMap<Integer, List<DespreadSlot>> subframes = DespreadSlot.bySubframe(frame);
    List<Correlated> parts = correlated(subframes);
    SortedMap<Integer, MeasuredField<EdpcchWord>> fields = new TreeMap<>();
    parts.forEach(part -> fields.put(part.number(), part.read()));
    subframes.forEach(
        (number, slots) ->
            balance += evidence(fields.getOrDefault(number, MeasuredField.silent()), slots));
    balance = Math.max(-MOST_BALANCE, Math.min(MOST_BALANCE, balance));
    List<CodeRoles> slots = roles(frame);
    if (slots.stream().allMatch(CodeRoles::rulesOutEdch)
        || (balance < 0 && slots.stream().allMatch(CodeRoles::allowsHsDpcchOnI))) {
      fields.replaceAll((number, any) -> MeasuredField.silent());
      return new EdpcchFrame(fields, false, true);
    }
    if (fields.values().stream().noneMatch(field -> field.word().isPresent())) {
      return new EdpcchFrame(fields, false, false);
    }
    found = true;
    return new EdpcchFrame(fields, !makeAlike(parts, fields), false);
  }

  /** 1 if a subframe speaks for an E-DPCCH, -1 if against, and 0 if it is silent. */
  private static int evidence(MeasuredField<EdpcchWord> field, List<DespreadSlot> slots) {
    if (!field.isSent()) {
      return 0;
    }
    boolean twoCodes = roles(slots).stream().allMatch(CodeRoles::hasTwoOfSf4);
    return field.word().filter(word -> !twoCodes || mayTakeTwoCodes(word)).isPresent() ? 1 : -1;
  }

  /** A block that one code carries unpunctured never takes two (TS 25.212 4.8.4.1). */
  private static boolean mayTakeTwoCodes(EdpcchWord word) {
    return Stream.of(EdchTti.values())
        .flatMap(tti -> EdchFormat.candidates(tti, word.etfci(), EdchCodeSet.TWO_SF2_TWO_SF4))
        .anyMatch(format -> format.codedBits() > EdchCodeSet.SF4.bits(format.tti()));
  }

  private static List<CodeRoles> roles(List<DespreadSlot> slots) {
    return slots.stream().map(slot -> new CodeRoles(slot.measured().codes())).toList();
  }

  /** If one word explains all subframes, each takes it, and so gains from the others. */
  private static boolean makeAlike(
      List<Correlated> parts, Map<Integer, MeasuredField<EdpcchWord>> fields) {
    float[] sums = new float[EdpcchWord.COUNT];
    for (Correlated part : parts) {
      for (int word = 0; word < sums.length; word++) {
        sums[word] += part.correlations()[word];
      }
    }
    int word = SoftField.indexOfGreatest(sums);
    double gain = sums[word] / parts.stream().mapToDouble(part -> part.field().weight()).sum();
    if (parts.stream().anyMatch(part -> part.differsFrom(word, gain))) {
      return false;
    }
    fields.replaceAll(
        (number, own) ->
            new MeasuredField<>(
                Optional.of(EdpcchWord.of(word)), OptionalDouble.of(own.gain().orElse(gain))));
    return true;
  }

  private static List<Correlated> correlated(SortedMap<Integer, List<DespreadSlot>> subframes) {
    List<Correlated> parts = new ArrayList<>();
    subframes.forEach(
        (number, slots) -> {
          if (slots.size() == Subframe.SLOTS) {
            SoftField field = new SymbolRun(slots, EdpcchWord.CODE).field(0, EdpcchWord.BITS);
            parts.add(new Correlated(number, field, EdpcchWord.correlate(field.weighted())));
          }
        });
    return parts;
  }
}
