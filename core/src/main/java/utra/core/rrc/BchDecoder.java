package utra.core.rrc;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.coding.Bch;
import utra.core.plan.DataSource;

/**
 * Gathers a cell's system information from its BCH blocks, which may have gaps. No block makes it
 * fail. A test signal's BCH may hold any bits, so nothing is reported before a sound MIB has come.
 */
public final class BchDecoder {
  private final Map<BlockType, Map<Integer, Segment>> segments = new EnumMap<>(BlockType.class);
  private final Map<BlockType, BlockContent> contents = new EnumMap<>(BlockType.class);
  private int unreadableBlocks;

  /** A system information block that was put together from several segments. */
  public record Reassembled(BlockType type, String bits) {}

  /** One that has read what a planned cell sends. */
  static BchDecoder of(DataSource planned) {
    String bits = ((DataSource.SystemInformation) planned).bits();
    BchDecoder decoder = new BchDecoder();
    for (int at = 0; at < bits.length(); at += Segment.PAYLOAD_BITS) {
      PerReader payload = new PerReader(bits.substring(at, at + Segment.PAYLOAD_BITS));
      Segment.read(payload, segment -> decoder.add(segment, new ArrayList<>()));
    }
    return decoder;
  }

  /** Takes the 246 bits of a block, and gives what it completes. */
  public List<Reassembled> add(byte[] block) {
    PerReader in = new PerReader(text(block));
    List<Reassembled> completed = new ArrayList<>();
    try {
      in.skip(Bch.BLOCK_BITS - Segment.PAYLOAD_BITS);
      Segment.read(in, segment -> add(segment, completed));
    } catch (PerException e) {
      unreadableBlocks++;
    }
    return hasMib() ? completed : List.of();
  }

  /** Bits as the characters 0 and 1. */
  public static String text(byte[] bits) {
    StringBuilder text = new StringBuilder();
    for (byte bit : bits) {
      text.append(bit == 0 ? '0' : '1');
    }
    return text.toString();
  }

  public boolean hasMib() {
    return contents.containsKey(BlockType.MIB);
  }

  public Optional<String> plmn() {
    return read().flatMap(content -> content.plmn.stream()).findFirst();
  }

  /** By the names of the cell file's keys, where there is one. */
  public Map<String, Integer> values() {
    Map<String, Integer> values = new LinkedHashMap<>();
    read().forEach(content -> values.putAll(content.values));
    return values;
  }

  /** What the MIB and the scheduling blocks refer to. */
  public List<Reference> schedule() {
    return read()
        .flatMap(content -> content.references.stream())
        .sorted(Comparator.comparing(Reference::type))
        .toList();
  }

  public List<BlockContent.Neighbour> neighbours() {
    return read().flatMap(content -> content.neighbours.stream()).toList();
  }

  public boolean has(BlockType type) {
    return contents.containsKey(type);
  }

  /** Whether every scheduled block has been received. */
  public boolean isComplete() {
    return hasMib() && schedule().stream().allMatch(reference -> has(reference.type()));
  }

  /** A line for each thing that could not be read. */
  public List<String> faults() {
    List<String> faults = new ArrayList<>();
    read().forEach(content -> content.fault.ifPresent(faults::add));
    if (hasMib() && unreadableBlocks > 0) {
      faults.add(
          "BCH blocks with a good CRC that could not be read to their end: " + unreadableBlocks);
    }
    return faults;
  }

  private Stream<BlockContent> read() {
    return hasMib() ? contents.values().stream() : Stream.empty();
  }

  /** Segments may come from different repetitions, as long as the value tag stays (8.1.1.1.4). */
  private void add(Segment segment, List<Reassembled> completed) {
    BlockType type = segment.type();
    Map<Integer, Segment> parts = segments.computeIfAbsent(type, unused -> new TreeMap<>());
    Segment before = parts.get(segment.index());
    if (segment.count() == 1 || (before != null && !before.equals(segment))) {
      parts.clear();
    }
    parts.put(segment.index(), segment);
    Segment first = parts.get(0);
    if (first == null || !IntStream.range(0, first.count()).allMatch(parts::containsKey)) {
      return;
    }
    String bits =
        parts.values().stream()
            .limit(first.count())
            .map(Segment::bits)
            .collect(Collectors.joining());
    parts.clear();
    if (first.count() > 1) {
      completed.add(new Reassembled(type, bits));
    }
    keep(type, BlockContent.read(type, bits));
  }

  private void keep(BlockType type, BlockContent content) {
    if (content.fault.isPresent() && (type == BlockType.MIB || has(type))) {
      unreadableBlocks += type == BlockType.MIB ? 1 : 0;
      return;
    }
    BlockContent before = contents.put(type, content);
    if (before != null) {
      content.references.stream()
          .filter(reference -> !before.references.contains(reference))
          .forEach(changed -> segments.remove(changed.type()));
    }
  }
}
