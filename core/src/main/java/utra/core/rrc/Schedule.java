package utra.core.rrc;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.coding.Bch;

/** Lays blocks out on the BCH, in the shortest period of 16 frames or more that holds them. */
final class Schedule {
  static final int MIB_PERIOD_FRAMES = 8;

  private static final int LEAST_PERIOD_FRAMES = 16;
  private static final int BLOCKS_BETWEEN_MIBS = MIB_PERIOD_FRAMES / Bch.TTI_FRAMES - 1;

  /** The segments of each BCH block that is not the MIB's. */
  private final List<List<Segment>> payloads = new ArrayList<>();

  private final Set<BlockType> types = EnumSet.noneOf(BlockType.class);
  private final ValueTags tags;

  Schedule(ValueTags tags) {
    this.tags = tags;
  }

  /** A short block joins the first others that leave it room. */
  void add(BlockType type, String bits) {
    types.add(type);
    for (Segment segment : Segment.split(type, bits)) {
      payloads.stream()
          .filter(
              others ->
                  Segment.fitTogether(Stream.concat(others.stream(), Stream.of(segment)).toList()))
          .findFirst()
          .ifPresentOrElse(
              others -> others.add(segment), () -> payloads.add(new ArrayList<>(List.of(segment))));
    }
  }

  /** The payloads of one period, from SFN 0. */
  String bits(String plmn) {
    List<Segment> mib = Segment.split(BlockType.MIB, mib(plmn));
    if (mib.size() > 1) {
      throw new PerException("the MIB outgrows its BCH block");
    }
    StringBuilder bits = new StringBuilder();
    int next = 0;
    for (int frame = 0; frame < periodFrames(); frame += Bch.TTI_FRAMES) {
      if (frame % MIB_PERIOD_FRAMES == 0) {
        bits.append(Segment.payload(mib));
      } else {
        bits.append(Segment.payload(next < payloads.size() ? payloads.get(next++) : List.of()));
      }
    }
    return bits.toString();
  }

  private String mib(String plmn) {
    // No extension, and a GSM-MAP network.
    PerWriter out = new PerWriter().flags(false).integer(tags.of(BlockType.MIB), 1, 8).choice(0, 4);
    String mnc = plmn.substring(4);
    plmn.substring(0, 3).chars().forEach(digit -> out.integer(digit - '0', 0, 9));
    out.integer(mnc.length(), 2, 3);
    mnc.chars().forEach(digit -> out.integer(digit - '0', 0, 9));
    return out.list(List.copyOf(types), 32, type -> reference(type).write(out)).bits();
  }

  private Reference reference(BlockType type) {
    List<Integer> positions =
        IntStream.range(0, payloads.size())
            .filter(i -> payloads.get(i).stream().anyMatch(segment -> segment.type() == type))
            .mapToObj(Schedule::frameOf)
            .toList();
    OptionalInt tag = type.tagBits() == 0 ? OptionalInt.empty() : OptionalInt.of(tags.of(type));
    return new Reference(type, tag, periodFrames(), positions);
  }

  private int periodFrames() {
    return Math.max(LEAST_PERIOD_FRAMES, 2 * Integer.highestOneBit(frameOf(payloads.size() - 1)));
  }

  private static int frameOf(int payload) {
    return Bch.TTI_FRAMES * (1 + payload + payload / BLOCKS_BETWEEN_MIBS);
  }
}
