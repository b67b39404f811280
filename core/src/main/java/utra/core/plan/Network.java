package utra.core.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a cell's system information says of its network, and of selection and reselection.
 *
 * @param plmn MCC and MNC, such as 001-01
 * @param cellIdentity where empty, the cell's parameter or scrambling code
 * @param qQualMinDb sent in FDD only
 * @param qOffsetDb by how much this cell marks each neighbour down
 * @param sIntraSearchDb where empty, a UE always measures its neighbours
 * @param valueTag where empty, the tags follow from the other values
 * @param uarfcn of the cell's own carrier
 * @param sib5bis where empty, the band decides
 * @param access the settings of random access that are stated; the others are the mode's usual
 * @param neighbours those that are not sent, and those with a Qoffset of their own
 */
public record Network(
    String plmn,
    int locationArea,
    OptionalInt cellIdentity,
    int qQualMinDb,
    int qRxLevMinDbm,
    int qHystDb,
    int qOffsetDb,
    int tReselectionSeconds,
    OptionalInt sIntraSearchDb,
    boolean barred,
    OptionalInt valueTag,
    OptionalInt uarfcn,
    Optional<Boolean> sib5bis,
    Map<AccessKey, Stated> access,
    List<Neighbour> neighbours) {
  /** The test network, which takes any UE that hears it. */
  public static final Network TEST =
      new Network(
          "001-01",
          1,
          OptionalInt.empty(),
          -24,
          -115,
          2,
          0,
          0,
          OptionalInt.empty(),
          false,
          OptionalInt.empty(),
          OptionalInt.empty(),
          Optional.empty(),
          Map.of(),
          List.of());

  public Network {
    access = Map.copyOf(access);
    neighbours = List.copyOf(neighbours);
  }

  /** A setting's one number, or the members of its set. */
  public record Stated(List<Integer> values, Origin origin) {
    public Stated {
      values = List.copyOf(values);
    }
  }

  /** Where a value is empty, it is that of the cell that lists it. */
  public record Neighbour(int cell, OptionalInt uarfcn, OptionalInt qOffsetDb, Origin origin) {}

  public Network onCarrier(OptionalInt carrier) {
    return new Network(
        plmn,
        locationArea,
        cellIdentity,
        qQualMinDb,
        qRxLevMinDbm,
        qHystDb,
        qOffsetDb,
        tReselectionSeconds,
        sIntraSearchDb,
        barred,
        valueTag,
        carrier,
        sib5bis,
        access,
        neighbours);
  }
}
