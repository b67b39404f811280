package utra.core.fdd.preset;

import static utra.core.hsdpa.HsModulation.QAM16;
import static utra.core.hsdpa.HsModulation.QAM64;
import static utra.core.hsdpa.HsModulation.QPSK;

import java.util.List;
import java.util.Optional;
import utra.core.fdd.FddCellContent;
import utra.core.fdd.FddChannel;
import utra.core.fdd.HsPdsch;
import utra.core.fdd.HsScch;
import utra.core.hsdpa.HsBlockSizes;
import utra.core.hsdpa.HsCodes;
import utra.core.hsdpa.HsDsch;
import utra.core.hsdpa.HsDschFormat;
import utra.core.hsdpa.HsModulation;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.dsp.Decibels;

/**
 * A fixed reference channel of HSDPA (TS 25.101 A.7.1), with OCNS up to Ior. Each block is sent
 * once, as to a UE that acknowledges all.
 *
 * @param subframes 1 for those of the UE; the others are filled
 * @param unconfirmed the figures that are general knowledge
 */
record HSet(
    String name, String subframes, int processes, HsDschFormat format, Optional<String> unconfirmed)
    implements FddPresets.Preset {
  private static final int H_RNTI = 0xAAAA;
  private static final int HS_SCCH_CODE = 2;
  private static final double HS_SCCH_DB = -13;

  /** Of all the HS-PDSCHs together: the higher level of the tests in TS 25.101 9.2.1. */
  private static final double EC_IOR_DB = -3;

  private static final HsDschFormat FIVE_QPSK = new HsDschFormat(3202, QPSK, 5, 9600);
  private static final HsDschFormat FOUR_16QAM = new HsDschFormat(4664, QAM16, 4, 9600);
  private static final Optional<String> CONFIRMED = Optional.empty();
  private static final Optional<String> ALL_FIGURES = Optional.of("all figures");

  static final List<HSet> ALL =
      List.of(
          new HSet("hset1", "100", 2, FIVE_QPSK, CONFIRMED),
          new HSet("hset1-16qam", "100", 2, FOUR_16QAM, CONFIRMED),
          new HSet("hset2", "10", 3, FIVE_QPSK, CONFIRMED),
          new HSet("hset2-16qam", "10", 3, FOUR_16QAM, CONFIRMED),
          new HSet("hset3", "1", 6, FIVE_QPSK, CONFIRMED),
          new HSet("hset3-16qam", "1", 6, FOUR_16QAM, CONFIRMED),
          new HSet(
              "hset4",
              "101000",
              2,
              new HsDschFormat(3202, QPSK, 5, 7200),
              Optional.of("the subframes")),
          new HSet("hset5", "111000", 3, FIVE_QPSK, ALL_FIGURES),
          new HSet("hset6", "1", 6, new HsDschFormat(6438, QPSK, 10, 19200), ALL_FIGURES),
          new HSet("hset6-16qam", "1", 6, new HsDschFormat(9377, QAM16, 8, 19200), ALL_FIGURES),
          new HSet("hset8", "1", 6, new HsDschFormat(26504, QAM64, 15, 43200), ALL_FIGURES));

  @Override
  public FddCellContent content(int scramblingCode) {
    HsModulation modulation = format.modulation();
    HsBlockSizes table =
        modulation == QAM64 ? HsBlockSizes.OCTET_ALIGNED : HsBlockSizes.BIT_ALIGNED;
    // TS 25.101 9.2.1.1. The order for QAM is general knowledge.
    List<Integer> versions = modulation == QPSK ? List.of(0, 2, 5, 6) : List.of(6, 2, 1, 5);
    HsDsch ue =
        new HsDsch(
            HsDsch.USUAL_NAME,
            new HsDsch.Ue(H_RNTI, table, modulation == QAM64, List.of()),
            1,
            format,
            new HsDsch.Harq(subframes, processes, versions, 1),
            new DataSource.Pn9(),
            Origin.BUILT_IN);
    FddChannel shared =
        HsPdsch.of(
            HsPdsch.USUAL_NAME,
            EC_IOR_DB - Decibels.ofPower(format.codes()),
            new HsCodes(1, format.codes()).list(),
            new HsPdsch.Scheduled(List.of(ue), true));
    FddChannel control = HsScch.of(HsScch.USUAL_NAME, HS_SCCH_DB, HS_SCCH_CODE);
    return FddCellContent.of(scramblingCode, List.of(control, shared)).withOcns(0);
  }

  @Override
  public Optional<String> warning() {
    return unconfirmed.map(
        what ->
            what + " of " + name + " are general knowledge, not checked against TS 25.101 A.7.1");
  }
}
