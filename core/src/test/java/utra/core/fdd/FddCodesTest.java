package utra.core.fdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import utra.core.air.CodeTables;
import utra.core.code.SyncCodes;
import utra.dsp.kernel.IqBuffer;

/** The hashes are of what OpenBTS-UMTS generates. */
class FddCodesTest {
  private static final Map<String, String> HASHES =
      CodeTables.rows(FddCodesTest.class, "code-sha256.tsv").stream()
          .map(row -> row.split("\t"))
          .collect(Collectors.toMap(cells -> cells[0], cells -> cells[1]));

  @Test
  void synchronisationCodesMatchTheHashes() throws NoSuchAlgorithmException {
    assertThat(sha256(SyncCodes.psc())).isEqualTo(HASHES.get("psc"));
    for (int i = 0; i < 16; i++) {
      assertThat(sha256(SyncCodes.ssc(i))).isEqualTo(HASHES.get("ssc" + (i + 1)));
    }
  }

  @Test
  void allPrimaryScramblingCodesMatchTheHashes() throws NoSuchAlgorithmException {
    IqBuffer chips = new IqBuffer(38400);
    for (int code = 0; code < 512; code++) {
      DownlinkScrambling.primary(code, 0, 38400, chips, 0);
      assertThat(sha256(chips.re, chips.im)).isEqualTo(HASHES.get("scr" + code));
    }
  }

  @Property(seed = "3", tries = 50)
  void aPieceOfACodeIsThatPieceOfTheRepeatedFrame(
      @ForAll @IntRange(max = 511) int code, @ForAll @IntRange(min = -600, max = 600) int from) {
    IqBuffer frame = new IqBuffer(38400);
    DownlinkScrambling.primary(code, 0, 38400, frame, 0);
    IqBuffer expected = new IqBuffer(510);
    for (int i = 0; i < 500; i++) {
      frame.copyTo(Math.floorMod(from + i, 38400), expected, 3 + i, 1);
    }
    IqBuffer piece = new IqBuffer(510);
    DownlinkScrambling.primary(code, from, 500, piece, 3);
    assertThat(piece.re).isEqualTo(expected.re);
    assertThat(piece.im).isEqualTo(expected.im);
  }

  /** TS 25.213 5.2.3.2: this is what lets the SSCs tell both the group and the slot. */
  @Test
  void everyCyclicShiftOfEverySscSequenceIsUnique() {
    Set<List<Integer>> shifts = new HashSet<>();
    for (int group = 0; group < 64; group++) {
      for (int slot = 0; slot < 15; slot++) {
        shifts.add(sscNumbers(group, slot));
      }
    }
    assertThat(shifts).hasSize(64 * 15);
    assertThat(sscNumbers(0, 0))
        .isEqualTo(Arrays.asList(1, 1, 2, 8, 9, 10, 15, 8, 10, 16, 2, 7, 15, 7, 16));
  }

  private static List<Integer> sscNumbers(int group, int firstSlot) {
    return IntStream.range(0, 15)
        .mapToObj(slot -> SscAllocation.code(group, (firstSlot + slot) % 15) + 1)
        .toList();
  }

  private static String sha256(float[]... planes) throws NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    for (float[] plane : planes) {
      byte[] bytes = new byte[plane.length];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) plane[i];
      }
      digest.update(bytes);
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
