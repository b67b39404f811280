package utra.rx.uplink.fdd;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import utra.dsp.Decibels;
import utra.rx.uplink.MeasuredAccess;
import utra.rx.uplink.MeasuredSlot;
import utra.rx.uplink.UplinkCode;
import utra.rx.uplink.UplinkModulation;

/** A message's figures, from those of its slots: means, but the worst code domain error. */
final class MessageSummary {
  private MessageSummary() {}

  static MeasuredAccess of(int signature, List<MeasuredSlot> slots) {
    MeasuredSlot first = slots.get(0);
    MeasuredSlot last = slots.get(slots.size() - 1);
    List<UplinkModulation> measured = slots.stream().flatMap(s -> s.modulation().stream()).toList();
    return new MeasuredAccess(
        MeasuredAccess.Kind.MESSAGE,
        first.startSeconds(),
        last.startSeconds() + last.seconds() - first.startSeconds(),
        OptionalInt.of(signature),
        codes(slots),
        mean(slots, MeasuredSlot::power),
        measured.isEmpty() ? Optional.empty() : Optional.of(modulation(measured)));
  }

  private static UplinkModulation modulation(List<UplinkModulation> slots) {
    return new UplinkModulation(
        Math.sqrt(mean(slots, slot -> slot.evm() * slot.evm())),
        mean(slots, UplinkModulation::frequencyHz),
        slots.stream().flatMapToDouble(slot -> slot.peakCodeDomainErrorDb().stream()).max(),
        slots.stream()
            .flatMapToDouble(slot -> slot.originOffsetDb().stream())
            .map(Decibels::toPower)
            .average()
            .stream()
            .map(Decibels::ofPower)
            .findAny());
  }

  /** Those that most slots show. In one slot, a code whose bits repeat passes for a longer one. */
  private static List<UplinkCode> codes(List<MeasuredSlot> slots) {
    return slots.stream()
        .flatMap(slot -> slot.codes().stream())
        .collect(groupingBy(code -> withShare(code, 0), LinkedHashMap::new, toList()))
        .values()
        .stream()
        .filter(same -> 2 * same.size() > slots.size())
        .map(same -> withShare(same.get(0), mean(same, UplinkCode::share)))
        .toList();
  }

  private static UplinkCode withShare(UplinkCode code, double share) {
    return new UplinkCode(code.sf(), code.code(), code.branch(), share, code.midamble());
  }

  private static <T> double mean(List<T> values, ToDoubleFunction<T> figure) {
    return values.stream().mapToDouble(figure).average().orElseThrow();
  }
}
