package utra.rx.decode.fdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import utra.rx.decode.fdd.SyncPrimitives.Block;
import utra.rx.decode.fdd.SyncPrimitives.Link;
import utra.rx.decode.fdd.SyncPrimitives.TrCh;
import utra.rx.result.SyncRun;
import utra.rx.result.SyncRun.Primitive;

/**
 * TS 25.214 4.3.1.2, sentence by sentence. A frame is I for in-sync, O for out-of-sync, and a dot
 * for neither. The sentence on the TPC fields of the F-DPCH is in {@link ControlQualityTest}.
 */
class SyncPrimitivesTest {
  private static final double Q_IN = Math.pow(10, SyncPrimitives.Q_IN_DB / 10);
  private static final double Q_OUT = Math.pow(10, SyncPrimitives.Q_OUT_DB / 10);
  private static final double GOOD = 1.01 * Q_IN;
  private static final double BETWEEN = (Q_IN + Q_OUT) / 2;
  private static final double POOR = 0.99 * Q_OUT;

  private static final TrCh PLAIN = new TrCh(16, true, false);
  private static final TrCh NO_CRC = new TrCh(0, false, false);
  private static final TrCh SOMETIMES_EMPTY = new TrCh(12, false, false);
  private static final TrCh GUIDED = new TrCh(12, false, true);
  private static final Block RIGHT = new Block(PLAIN, true);
  private static final Block WRONG = new Block(PLAIN, false);

  private SyncPrimitives layer1 = new SyncPrimitives(Link.DPCH_WITH_TFCI);

  @Test
  void everyFrameIsCheckedOnTheChannelThatIsConfigured() {
    settle(Link.DPCH_WITH_TFCI);
    assertThat(run(3, GOOD, WRONG)).isEqualTo("...");
    settle(Link.F_DPCH);
    assertThat(run(30, GOOD, WRONG)).isEqualTo("I".repeat(30));
  }

  @Test
  void theStatusIsIndicatedByTwoPrimitives() {
    settle(Link.DPCH_WITH_TFCI);
    assertThat(layer1.frame(GOOD, List.of())).isEqualTo(Primitive.IN_SYNC);
    run(15, 0);
    assertThat(layer1.frame(0, List.of())).isEqualTo(Primitive.OUT_OF_SYNC);
  }

  @Test
  void theTwoPhasesJudgeTheSameFramesDifferently() {
    assertThat(run(4, GOOD, WRONG)).isEqualTo("...I");
    settle(Link.DPCH_WITH_TFCI);
    assertThat(run(4, GOOD, WRONG)).isEqualTo("....");
  }

  @Test
  void theFirstPhaseStartsWithEstablishmentAndLastsUntil160MsAfterIt() {
    assertThat(layer1.phase()).isEqualTo(1);
    run(500, GOOD);
    assertThat(layer1.phase()).isEqualTo(1);
    layer1.established();
    run(15, GOOD);
    layer1.established();
    assertThat(layer1.phase()).isEqualTo(1);
    run(1, GOOD);
    assertThat(layer1.phase()).isEqualTo(2);
  }

  @Test
  void procedureAStartsTheFirstPhaseAgain() {
    settle(Link.DPCH_WITH_TFCI);
    layer1.restart();
    assertThat(layer1.phase()).isEqualTo(1);
    assertThat(run(4, 100) + run(30, 0)).isEqualTo("...IIII" + ".".repeat(27));
  }

  @Test
  void theFirstPhaseNeverReportsOutOfSync() {
    assertThat(run(100, 0, WRONG)).isEqualTo(".".repeat(100));
  }

  @Test
  void theFirstPhaseIsInSyncIfThePrevious40MsAreBetterThanQin() {
    for (Link link : Link.values()) {
      layer1 = new SyncPrimitives(link);
      assertThat(run(20, 0.99 * Q_IN)).doesNotContain("I");
      assertThat(run(20, 0) + run(5, GOOD) + run(1, 0)).endsWith("....II.");
    }
  }

  @Test
  void thatTakes40MsOfMeasurements() {
    assertThat(run(5, 1e6)).isEqualTo("...II");
  }

  @Test
  void qinAndQoutLieWithinWhatTheTestOfTs25101Implies() {
    double gainDb = -1 + 21.07;
    assertThat(SyncPrimitives.Q_IN_DB - gainDb).isCloseTo(-21, within(0.01));
    assertThat(SyncPrimitives.Q_OUT_DB - gainDb).isCloseTo(-25, within(0.01));
  }

  @Test
  void theSecondPhaseStarts160MsAfterEstablishmentAndReportsBoth() {
    layer1.established();
    assertThat(run(17, POOR)).isEqualTo(".".repeat(15) + "OO");
    assertThat(run(16, GOOD)).endsWith(".I");
  }

  @Test
  void outOfSyncIfThePrevious160MsAreWorseThanQout() {
    for (Link link : Link.values()) {
      settle(link);
      assertThat(run(30, 1.01 * Q_OUT, RIGHT)).doesNotContain("O");
      settle(link);
      assertThat(run(17, POOR, RIGHT)).isEqualTo(".".repeat(15) + "OO");
    }
  }

  @Test
  void outOfSyncIfThe20MostRecentBlocksAreWrong() {
    settle(Link.DPCH_WITH_TFCI);
    assertThat(run(21, GOOD, WRONG)).isEqualTo(".".repeat(19) + "OO");
    assertThat(run(1, GOOD, RIGHT) + run(20, GOOD, WRONG)).isEqualTo("I" + ".".repeat(19) + "O");
  }

  @Test
  void thoseBlocksAreOfAllTransportChannelsWithACrc() {
    settle(Link.DPCH_WITH_TFCI);
    assertThat(run(10, GOOD, WRONG, new Block(GUIDED, false), new Block(NO_CRC, true)))
        .isEqualTo(".........O");
  }

  @Test
  void inAdditionAllBlocksOfThePrevious160MsMustBeWrong() {
    settle(Link.DPCH_WITH_TFCI);
    run(1, GOOD, RIGHT);
    Block[] twenty = Collections.nCopies(20, WRONG).toArray(Block[]::new);
    assertThat(run(16, GOOD, twenty)).isEqualTo(".".repeat(15) + "O");
  }

  @Test
  void withoutATfciAnUnguidedChannelThatLacksACrcInSomeFormatGivesNoOutOfSync() {
    settle(Link.DPCH_WITHOUT_TFCI);
    assertThat(run(30, GOOD, new Block(SOMETIMES_EMPTY, false))).doesNotContain("O");
    for (TrCh observed : List.of(PLAIN, GUIDED)) {
      settle(Link.DPCH_WITHOUT_TFCI);
      assertThat(run(20, GOOD, new Block(observed, false))).endsWith(".O");
    }
    settle(Link.DPCH_WITH_TFCI);
    assertThat(run(20, GOOD, new Block(SOMETIMES_EMPTY, false))).endsWith(".O");
  }

  @Test
  void wrongBlocksGiveNoOutOfSyncOnce160MsHaveHadNoBlock() {
    settle(Link.DPCH_WITH_TFCI);
    run(20, BETWEEN, WRONG);
    assertThat(run(17, BETWEEN)).isEqualTo("O".repeat(15) + "..");
  }

  @Test
  void aDpchIsInSyncOnlyIfThePrevious160MsAreBetterThanQin() {
    settle(Link.DPCH_WITH_TFCI);
    run(16, BETWEEN, RIGHT);
    assertThat(run(17, GOOD, RIGHT)).isEqualTo(".".repeat(15) + "II");
  }

  @Test
  void andOneBlockOfTheCurrentFrameIsRight() {
    settle(Link.DPCH_WITH_TFCI);
    assertThat(run(1, GOOD, RIGHT, WRONG) + run(1, GOOD, WRONG, RIGHT)).isEqualTo("II");
    assertThat(run(1, GOOD, WRONG, new Block(NO_CRC, true))).isEqualTo(".");
  }

  @Test
  void aFrameWithNoBlockOrNoCrcNeedsARightBlockInThePrevious160Ms() {
    for (Block[] none : List.of(new Block[0], new Block[] {new Block(NO_CRC, true)})) {
      settle(Link.DPCH_WITH_TFCI);
      assertThat(run(1, GOOD, RIGHT) + run(2, GOOD, WRONG) + run(15, GOOD, none))
          .isEqualTo("I.." + "I".repeat(13) + "..");
    }
  }

  @Test
  void orNoBlockWithACrcInThePrevious160Ms() {
    settle(Link.DPCH_WITH_TFCI);
    run(1, GOOD, WRONG);
    assertThat(run(17, GOOD, new Block(NO_CRC, true))).isEqualTo(".".repeat(15) + "II");
  }

  @Test
  void withoutATfciAnUnguidedChannelThatLacksACrcInSomeFormatHasNoSayInInSync() {
    settle(Link.DPCH_WITHOUT_TFCI);
    assertThat(run(1, GOOD, new Block(SOMETIMES_EMPTY, false))).isEqualTo("I");
    assertThat(run(1, GOOD, new Block(SOMETIMES_EMPTY, true), WRONG)).isEqualTo(".");
    assertThat(run(1, GOOD, new Block(GUIDED, true), WRONG)).isEqualTo("I");
  }

  @Test
  void anFdpchIsInSyncIfThePrevious160MsAreBetterThanQin() {
    settle(Link.F_DPCH);
    run(16, BETWEEN);
    assertThat(run(17, GOOD)).isEqualTo(".".repeat(15) + "II");
  }

  @Test
  void someFramesReportNeither() {
    for (Link link : Link.values()) {
      settle(link);
      assertThat(run(100, BETWEEN, RIGHT)).isEqualTo(".".repeat(100));
    }
  }

  @Test
  void theLogEstablishesAtTheFirstInSyncAndAgainAfterAGap() {
    SyncLog log = new SyncLog(Link.F_DPCH);
    for (long frame = 100; frame < 150; frame++) {
      log.frame(frame < 140 ? frame : frame + 1, 10, List.of());
    }
    assertThat(log.runs())
        .map(run -> run.firstFrame() + "+" + run.frames() + " " + run.phase() + run.primitive())
        .containsExactly(
            "100+3 1NEITHER",
            "103+16 1IN_SYNC",
            "119+21 2IN_SYNC",
            "141+3 1NEITHER",
            "144+7 1IN_SYNC");
    assertThat(log.runs()).map(SyncRun::qualityDb).containsOnly(10.0);
  }

  @Test
  void theLogStopsGrowing() {
    SyncLog log = new SyncLog(Link.DPCH_WITH_TFCI);
    for (long frame = 0; frame < 3 * SyncLog.MOST_RUNS; frame++) {
      log.frame(frame, GOOD, List.of(frame % 2 == 0 ? RIGHT : WRONG));
    }
    assertThat(log.runs()).hasSize(SyncLog.MOST_RUNS);
    assertThat(log.runs().get(SyncLog.MOST_RUNS - 1).frames()).isEqualTo(1);
  }

  /** Into the second phase, with a good signal and no blocks. */
  private void settle(Link link) {
    layer1 = new SyncPrimitives(link);
    layer1.established();
    assertThat(run(16, GOOD)).endsWith("I");
  }

  private String run(int frames, double quality, Block... blocks) {
    StringBuilder reports = new StringBuilder();
    for (int frame = 0; frame < frames; frame++) {
      reports.append(
          switch (layer1.frame(quality, List.of(blocks))) {
            case IN_SYNC -> 'I';
            case OUT_OF_SYNC -> 'O';
            case NEITHER -> '.';
          });
    }
    return reports.toString();
  }
}
