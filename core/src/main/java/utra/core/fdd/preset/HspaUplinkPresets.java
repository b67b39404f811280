package utra.core.fdd.preset;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import utra.core.code.WeightedCode;
import utra.core.fdd.FddCellContent;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddEdpcch;
import utra.core.fdd.FddEdpdch;
import utra.core.fdd.FddHsDpcch;
import utra.core.fdd.FddPayload;
import utra.core.fdd.FddUplinkDpch;
import utra.core.fdd.GainFactors;
import utra.core.fdd.PayloadChannel;
import utra.core.fdd.UeChannel;
import utra.core.hsdpa.HarqAck;
import utra.core.hsdpa.HsDpcchCoding;
import utra.core.hsdpa.HsFeedback;
import utra.core.hsupa.EdchCodeSet;
import utra.core.hsupa.EdchFormats;
import utra.core.hsupa.EdchPowers;
import utra.core.hsupa.EdchSettings;
import utra.core.hsupa.EdchTti;
import utra.core.hsupa.EtfciTable;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.dsp.Decibels;

/**
 * The uplink's HSPA reference channels, all of whose figures are general knowledge. Each is one UE
 * on scrambling code 0, whose codes together have the power Ior.
 */
final class HspaUplinkPresets {
  /** Its channels are made only when it is used, so that no other command waits for them. */
  record Row(String name, String clause, Supplier<List<FddChannel>> channels)
      implements FddPresets.Preset {
    @Override
    public FddCellContent content(int cell) {
      return FddCellContent.of(cell, channels.get());
    }

    @Override
    public Optional<String> warning() {
      return Optional.of(
          "all figures of " + name + " are general knowledge, not checked against " + clause);
    }
  }

  private static final int FULL_GAIN = WeightedCode.UNITY;

  /** beta_hs = 2 beta_c. */
  private static final int SUB_TEST_DELTA = HsDpcchCoding.GAINS.indexOf(2 * FULL_GAIN);

  /** Our choice: a CQI whose word has both ones and zeros. */
  private static final int SUB_TEST_CQI = 16;

  /**
   * An FRC's gains are for a receiver with two antennas. Those of FRC 2 and 6 are listed for a code
   * of SF 2, as 9.92 dB or 47/15, which is what sqrt 2 makes of 34/15.
   */
  static final List<Row> ALL =
      List.of(
          frc(1, EdchTti.MS_2, 2706, EdchCodeSet.TWO_SF4, EdchPowers.signalled(19, 42)),
          frc(2, EdchTti.MS_2, 5412, EdchCodeSet.TWO_SF2, EdchPowers.signalled(24, 34)),
          frc(3, EdchTti.MS_2, 8100, EdchCodeSet.TWO_SF2_TWO_SF4, EdchPowers.signalled(15, 30)),
          frc(4, EdchTti.MS_10, 5076, EdchCodeSet.SF4, EdchPowers.signalled(12, 42)),
          frc(5, EdchTti.MS_10, 9780, EdchCodeSet.TWO_SF4, EdchPowers.signalled(12, 42)),
          frc(6, EdchTti.MS_10, 19278, EdchCodeSet.TWO_SF2, EdchPowers.signalled(8, 34)),
          frc(7, EdchTti.MS_10, 690, EdchCodeSet.SF16, EdchPowers.signalled(15, 30)),
          subTest(1, new GainFactors(2, 15)),
          subTest(2, new GainFactors(12, 15)),
          subTest(3, new GainFactors(15, 8)),
          subTest(4, new GainFactors(15, 4)));

  private HspaUplinkPresets() {}

  private static Row frc(
      int number, EdchTti tti, int blockBits, EdchCodeSet set, EdchPowers powers) {
    return new Row(
        "frc" + number,
        "TS 25.104 Annex A",
        () -> withDpcch(settings(tti, blockBits, set, powers)));
  }

  private static EdchSettings settings(
      EdchTti tti, int blockBits, EdchCodeSet set, EdchPowers powers) {
    EtfciTable table = new EtfciTable(tti, 1);
    return new EdchSettings(
        new EdchFormats(table, Optional.of(set), EdchFormats.USUAL_PUNCTURING_LIMIT),
        List.of(table.etfci(blockBits).orElseThrow()),
        EdchSettings.Harq.ONCE,
        List.of(true),
        powers,
        new DataSource.Pn9());
  }

  /** The DPCCH has no DPDCH. */
  private static List<FddChannel> withDpcch(EdchSettings settings) {
    FddEdpdch edpdch = new FddEdpdch(basics("e-dpdch"), tie(), settings, Optional.empty());
    double overDpcch = 1 + new FddEdpcch(edpdch).peakPower() + edpdch.peakPower();
    FddChannel dpch =
        new FddUplinkDpch(
            FddChannel.Basics.of("dpch", -Decibels.ofPower(overDpcch)),
            PayloadChannel.Slots.of(0),
            FddUplinkDpch.Dpdchs.of(0),
            false,
            FddChannel.DOWN_AND_UP,
            FddPayload.PN9);
    return List.of(dpch, edpdch);
  }

  /** The reference channel of 12.2 kbps, with an HS-DPCCH that never rests. */
  private static Row subTest(int number, GainFactors gains) {
    HsFeedback feedback =
        new HsFeedback(
            List.of(HarqAck.ACK),
            List.of(SUB_TEST_CQI),
            new HsFeedback.Deltas(SUB_TEST_DELTA, SUB_TEST_DELTA, SUB_TEST_DELTA));
    FddHsDpcch hsDpcch = new FddHsDpcch(basics("hs-dpcch"), tie(), feedback, OptionalInt.empty());
    return new Row(
        "ul-hsdpa" + number,
        "TS 34.121 C.10.1.4",
        () -> List.of(UplinkReference.SPEECH.dpch(gains, hsDpcch.peakPower()), hsDpcch));
  }

  private static FddChannel.Basics basics(String name) {
    return UeChannel.untied(name, Origin.BUILT_IN);
  }

  private static UeChannel.Tie tie() {
    return UeChannel.Tie.to(Optional.empty());
  }
}
