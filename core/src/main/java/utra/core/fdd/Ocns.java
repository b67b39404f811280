package utra.core.fdd;

import java.util.List;
import java.util.stream.IntStream;
import utra.core.air.Powers;
import utra.core.plan.DataSource;
import utra.dsp.Decibels;

/**
 * One code of the orthogonal channel noise of TS 25.101 Annex C, which has codes of SF 128 with
 * random data.
 *
 * @param share of the noise's power
 */
record Ocns(Basics basics, int code, boolean sttd, long seed, double share)
    implements DownlinkChannel {
  static final String NAME = Powers.OCNS;

  private static final int SF = FddSlotFormat.OCNS.sf();

  /** A code, and its level against the others. */
  private record Place(int code, int relativeDb) {
    double weight() {
      return Decibels.toPower(relativeDb);
    }
  }

  private static final List<Place> USUAL =
      places(
          new int[] {2, 11, 17, 23, 31, 38, 47, 55, 62, 69, 78, 85, 94, 125, 113, 119},
          new int[] {-1, -3, -3, -5, -2, -4, -8, -7, -4, -6, -5, -9, -10, -8, -6, 0});

  /** Those of the HSDPA tests, which are general knowledge. */
  private static final List<Place> BESIDE_HSDPA =
      places(new int[] {122, 123, 124, 125, 126, 127}, new int[] {0, -2, -2, -4, -1, -3});

  /** A code that a channel takes is left out, and the others share the total power. */
  static List<Ocns> of(FddCellContent cell, List<FddChannel> others) {
    List<Place> places = places(others);
    int[] free =
        IntStream.range(0, places.size())
            .filter(i -> FddRules.isFree(SF, places.get(i).code(), others))
            .toArray();
    if (free.length == 0) {
      throw cell.origin()
          .refusal(
              "the channels take every code of the OCNS",
              "TS 25.101 Annex C",
              "free one, or remove the OCNS");
    }
    double sum = IntStream.of(free).mapToDouble(i -> places.get(i).weight()).sum();
    // The seeds are negative, unlike a user's, and no two cells or codes have the same.
    long firstSeed = -1 - (long) cell.scramblingCode() * USUAL.size();
    return IntStream.of(free)
        .mapToObj(
            i ->
                new Ocns(
                    Basics.of(NAME + "." + places.get(i).code(), 0),
                    places.get(i).code(),
                    cell.diversity(),
                    firstSeed - i,
                    places.get(i).weight() / sum))
        .toList();
  }

  /** Where HS-PDSCHs take the end of the tree too, the last free code has all the noise. */
  private static List<Place> places(List<FddChannel> others) {
    if (others.stream().noneMatch(channel -> channel.kind() == Kind.HS_PDSCH)) {
      return USUAL;
    }
    int lastFree =
        IntStream.range(0, SF).filter(code -> FddRules.isFree(SF, code, others)).max().orElse(0);
    return lastFree >= BESIDE_HSDPA.get(0).code() ? BESIDE_HSDPA : List.of(new Place(lastFree, 0));
  }

  private static List<Place> places(int[] codes, int[] relativeDb) {
    return IntStream.range(0, codes.length)
        .mapToObj(i -> new Place(codes[i], relativeDb[i]))
        .toList();
  }

  @Override
  public Kind kind() {
    return Kind.DPCH;
  }

  @Override
  public FddSlotFormat format() {
    return FddSlotFormat.OCNS;
  }

  @Override
  public FddPayload payload() {
    return new FddPayload.Uncoded(new DataSource.Random(seed));
  }
}
