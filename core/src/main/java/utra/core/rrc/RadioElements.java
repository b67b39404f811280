package utra.core.rrc;

import java.util.List;
import java.util.Map;
import utra.core.plan.AccessKey;

/** The information elements of one cell that depend on its mode. Each mode implements it. */
public interface RadioElements {
  /** Whether a cell on this carrier sends SIB5bis in place of SIB5. */
  default boolean isInSib5bisBand(int uarfcn) {
    return false;
  }

  /** Its cell parameter or scrambling code. */
  int cell();

  /** All of SIB5. It announces one PRACH. */
  String sib5(AnnouncedAccess access);

  /** The settings that its random access has in SIB5 and SIB7. */
  Map<AccessKey, AnnouncedAccess.Rule> accessRules();

  /** The mode's branch of this cell's entry in another's SIB11, after the choice of FDD or TDD. */
  void writeAsNeighbour(PerWriter out);

  /** The same for a cell of this mode of which only the number is known. */
  void writeNeighbour(int cell, PerWriter out);

  /** A line for each common channel that is sent, but that SIB5 has no words for. */
  List<String> warnings();

  /** Which branch it takes wherever TS 25.331 has a choice of FDD or TDD. */
  boolean isFdd();
}
