package utra.lab.uetest;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.UtraException;

/** The trials of one {@link SensitivityProcedure}. */
final class LevelSearch {
  /** A radio's gain follows a change of level late, so no cell is on meanwhile. */
  private static final double SETTLING_SECONDS = 0.1;

  /** How often a level is tried, while samples that may have held a call get lost. */
  private static final int MOST_ATTEMPTS = 3;

  /**
   * @param unfinished why the lowest level heard may be more than 1 dB over the sensitivity
   */
  record Outcome(
      OptionalDouble lowestHeardDbm, Optional<String> unfinished, List<SensitivityTrial> trials) {}

  private enum Reply {
    CALL,
    SILENCE,
    UNKNOWN
  }

  private final TestRig rig;
  private final Patience patience;
  private final List<SensitivityTrial> trials = new ArrayList<>();

  /** The one that the UE has not called last. */
  private TestCell fresh;

  private TestCell called;

  LevelSearch(TestCells cells, TestRig rig, Patience patience) {
    this.rig = rig;
    this.patience = patience;
    fresh = cells.listened().get(0);
    called = cells.listened().get(1);
  }

  Outcome run() {
    double startDbm =
        rig.level()
            .dbm()
            .orElseThrow(
                () ->
                    UtraException.badInput(
                        "no level is known for this gain", "give --level, in place of --gain"));
    if (listen(startDbm, 0, patience.firstCallSeconds()) != Reply.CALL) {
      return outcome(Optional.of(Findings.neverHeard(rig.seconds())));
    }
    // A cell is suitable only while its pilot is over Qrxlevmin (TS 25.304 5.2.3.1.2).
    int lowestSuitableDbm = (int) Math.floor(fresh.lowestSuitableIorDbm()) + 1;
    switchOff();
    int heardDbm = (int) Math.ceil(startDbm);
    int floorDbm = Math.min(lowestSuitableDbm, heardDbm);
    while (floorDbm < heardDbm && rig.setLevelDbm(floorDbm).isEmpty()) {
      floorDbm++;
    }
    return outcome(
        narrow(floorDbm, heardDbm).or(() -> doubtOfTheEdge(startDbm, lowestSuitableDbm)));
  }

  /**
   * Halves the range down to 1 dB. A UE may miss a cell for other reasons than its level, so the
   * silence that decides the result is tried twice. Returns why it could not finish.
   */
  private Optional<String> narrow(int floorDbm, int startDbm) {
    int heardDbm = startDbm;
    while (heardDbm > floorDbm && silencesAt(heardDbm - 1) < 2) {
      int silentDbm = heardDbm - 1;
      while (silentDbm >= floorDbm && silencesAt(silentDbm) == 0) {
        silentDbm--;
      }
      int dbm = Math.floorDiv(heardDbm + silentDbm, 2);
      Reply reply = attempt(dbm);
      if (reply == Reply.UNKNOWN) {
        return Optional.of(unknown());
      }
      heardDbm = reply == Reply.CALL ? dbm : heardDbm;
    }
    return Optional.empty();
  }

  private Optional<String> doubtOfTheEdge(double startDbm, int lowestSuitableDbm) {
    double lowestDbm = Math.ceil(lowestHeardDbm().orElseThrow());
    if (silencesAt(lowestDbm - 1) == 0) {
      return Optional.of(atTheFloor(lowestDbm > lowestSuitableDbm));
    }
    // Silence tells of the level only if the UE would still have called.
    boolean calledSince =
        trials.stream()
            .dropWhile(trial -> trial.levelDbm() != lowestDbm - 1)
            .anyMatch(SensitivityTrial::heard);
    Reply reply = calledSince ? Reply.CALL : attempt(startDbm);
    return switch (reply) {
      case CALL -> Optional.empty();
      case UNKNOWN -> Optional.of(unknown());
      case SILENCE ->
          Optional.of(
              "the UE no longer calls even at the first level, so its silence at lower ones"
                  + " shows nothing; it may have backed off: give a longer --wait");
    };
  }

  private long silencesAt(double dbm) {
    return trials.stream().filter(trial -> trial.levelDbm() == dbm && !trial.heard()).count();
  }

  private OptionalDouble lowestHeardDbm() {
    return trials.stream()
        .filter(SensitivityTrial::heard)
        .mapToDouble(SensitivityTrial::levelDbm)
        .min();
  }

  private Reply attempt(double dbm) {
    Reply reply = Reply.UNKNOWN;
    for (int i = 0; i < MOST_ATTEMPTS && reply == Reply.UNKNOWN && !rig.hasEnded(); i++) {
      switchOff();
      rig.waitUntil(rig.setLevelDbm(dbm).orElse(0) + SETTLING_SECONDS);
      reply = listen(dbm, rig.setCellDb(fresh, 0), patience.nextCallSeconds());
    }
    return reply;
  }

  private void switchOff() {
    rig.setCellDb(called, Double.NEGATIVE_INFINITY);
    rig.setCellDb(fresh, Double.NEGATIVE_INFINITY);
  }

  private Reply listen(double dbm, double fromSeconds, double forSeconds) {
    rig.listenFor(List.of(fresh));
    long losses = rig.losses();
    Optional<CallBurst> call = rig.firstBurst(List.of(fresh), fromSeconds, forSeconds);
    if (call.isEmpty() && (rig.hasEnded() || rig.losses() > losses)) {
      return Reply.UNKNOWN;
    }
    OptionalDouble after = call.stream().mapToDouble(one -> one.seconds() - fromSeconds).findAny();
    SensitivityTrial trial = new SensitivityTrial(fresh.name(), dbm, fromSeconds, after);
    trials.add(trial);
    rig.tell(new UeTestEvent.LevelTried(trial));
    if (call.isEmpty()) {
      return Reply.SILENCE;
    }
    TestCell next = called;
    called = fresh;
    fresh = next;
    return Reply.CALL;
  }

  private String unknown() {
    return rig.hasEnded()
        ? "the search did not reach its end"
        : "samples were lost in each of "
            + MOST_ATTEMPTS
            + " attempts at one level, and may have held the UE's call";
  }

  private static String atTheFloor(boolean ofTheRadio) {
    return "the UE calls even at the lowest level "
        + (ofTheRadio
            ? "that the radio reaches; add an attenuator, and state it in --path-loss"
            : "at which Qrxlevmin lets it choose the cell; it is that sensitive, or the signal"
                + " leaks past the attenuators. --max-sensitivity judges this bound");
  }

  private Outcome outcome(Optional<String> unfinished) {
    return new Outcome(lowestHeardDbm(), unfinished, List.copyOf(trials));
  }
}
