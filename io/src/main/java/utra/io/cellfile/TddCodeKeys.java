package utra.io.cellfile;

import java.util.ArrayList;
import java.util.List;
import utra.core.tdd.TddChannel.Code;

/** The physical channels of a TDD channel: the same codes in each of some slots, or a list. */
final class TddCodeKeys {
  static final List<String> KEYS = List.of("slots", "codes", "sf", "midamble", "tfci_slots");

  private static final String ENTRY = "{ slot = 2, code = 1 }";
  private static final int MAX_CODES = 15 * 16;

  private TddCodeKeys() {}

  static List<Integer> atLeastOne(Section section, String key) {
    section.require(key, "[2, 3]");
    List<Integer> numbers = section.integers(key);
    if (numbers.isEmpty() || numbers.size() > MAX_CODES) {
      throw section.refusal(key, "has " + numbers.size() + " entries", "list those that are used");
    }
    return numbers;
  }

  /** {@code usual} is empty unless the channel has a fixed place, which may then be left out. */
  static List<Code> read(Section channel, List<Code> usual, boolean hasTfci) {
    List<Code> codes = new ArrayList<>();
    if (channel.items("codes").stream().anyMatch(KeyTable.class::isInstance)) {
      if (channel.has("slots")) {
        throw channel.refusal("slots", "repeats what each entry of 'codes' says", "leave it out");
      }
      for (Section entry : channel.sections("codes", ENTRY)) {
        entry.allow(List.of("slot", "code", "sf", "midamble"));
        entry.require("slot", "2");
        entry.require("code", "1");
        codes.add(code(channel, entry, entry.integer("slot", 0), entry.integer("code", 0)));
      }
    } else {
      List<Integer> slots =
          numbers(channel, "slots", usual.stream().map(Code::slot).distinct().toList());
      List<Integer> inEach = numbers(channel, "codes", usual.stream().map(Code::code).toList());
      for (int slot : slots) {
        for (int k : inEach) {
          codes.add(code(channel, channel, slot, k));
        }
      }
    }
    if (codes.size() > MAX_CODES) {
      throw channel.refusal("codes", "gives more codes than a frame has", "list each once");
    }
    channel.allowance().addNumbers(codes.size(), channel.origin());
    List<Integer> tfciSlots = tfciSlots(channel, codes, hasTfci);
    return codes.stream()
        .map(c -> new Code(c.slot(), c.sf(), c.code(), c.midamble(), tfciSlots.contains(c.slot())))
        .toList();
  }

  static void write(List<Code> codes, boolean hasTfci, TomlText out) {
    List<Integer> slots = codes.stream().map(Code::slot).distinct().toList();
    List<Integer> numbers = codes.stream().map(Code::code).distinct().toList();
    if (isGrid(codes, slots, numbers)) {
      out.integers("slots", slots).number("sf", codes.get(0).sf()).integers("codes", numbers);
      codes.get(0).midamble().ifPresent(k -> out.number("midamble", k));
    } else {
      out.line("codes = [");
      for (Code code : codes) {
        String place = "slot = " + code.slot() + ", sf = " + code.sf() + ", code = " + code.code();
        String midamble =
            code.midamble().isPresent() ? ", midamble = " + code.midamble().getAsInt() : "";
        out.line("  { " + place + midamble + " },");
      }
      out.line("]");
    }
    List<Integer> tfciSlots =
        codes.stream().filter(Code::carriesTfci).map(Code::slot).distinct().toList();
    if (hasTfci || !tfciSlots.isEmpty()) {
      out.integers("tfci_slots", tfciSlots);
    }
  }

  private static List<Integer> numbers(Section channel, String key, List<Integer> usual) {
    return !usual.isEmpty() && !channel.has(key) ? usual : atLeastOne(channel, key);
  }

  /** An entry's keys go before the channel's. */
  private static Code code(Section channel, Section entry, int slot, int k) {
    int sf = entry.integer("sf", channel.integer("sf", 16));
    return new Code(
        slot, sf, k, (entry.has("midamble") ? entry : channel).integer("midamble"), false);
  }

  private static List<Integer> tfciSlots(Section channel, List<Code> codes, boolean hasTfci) {
    List<Integer> slots = codes.stream().map(Code::slot).sorted().toList();
    if (!channel.has("tfci_slots")) {
      return hasTfci ? slots.subList(0, 1) : List.of();
    }
    List<Integer> stated = channel.integers("tfci_slots");
    if (!slots.containsAll(stated)) {
      throw channel.refusal("tfci_slots", "names a slot without a code", "name the channel's own");
    }
    return stated;
  }

  private static boolean isGrid(List<Code> codes, List<Integer> slots, List<Integer> numbers) {
    boolean grid = codes.size() == slots.size() * numbers.size();
    for (int i = 0; grid && i < codes.size(); i++) {
      Code code = codes.get(i);
      grid =
          code.slot() == slots.get(i / numbers.size())
              && code.code() == numbers.get(i % numbers.size())
              && code.sf() == codes.get(0).sf()
              && code.midamble().equals(codes.get(0).midamble());
    }
    return grid;
  }
}
