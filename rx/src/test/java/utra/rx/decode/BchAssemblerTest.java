package utra.rx.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import utra.core.coding.Bch;
import utra.core.coding.CctrchEncoder;
import utra.core.coding.CodingChain;
import utra.core.plan.Origin;
import utra.core.traffic.Cctrch;

class BchAssemblerTest {
  private static final CodingChain CODING =
      Cctrch.of(List.of(Bch.transportChannel()), Bch.FDD_LAYOUT, Origin.BUILT_IN).chain();

  /** Frame 0 of the clock has the SFN 101, so blocks start at its odd frames. */
  private static final int FIRST_SFN = 101;

  @Test
  void withNoParityKnownBlocksAreFoundAtTheRightFrames() {
    assertThat(blocks(Optional.empty(), -2, -1, 0, 1, 2, 3)).containsExactly("-1: 100", "1: 102");
  }

  @Test
  void onlyTheKnownParityIsTried() {
    assertThat(blocks(Optional.of(true), -1, 0, 1, 2)).containsExactly("-1: 100", "1: 102");
    assertThat(blocks(Optional.of(false), -1, 0, 1, 2)).isEmpty();
  }

  @Test
  void aMissingFrameCostsOnlyItsOwnBlock() {
    assertThat(blocks(Optional.empty(), 1, 2, 3, 5, 6)).containsExactly("1: 102", "5: 106");
  }

  @Test
  void constantSymbolsAreNoBlock() {
    float[][] soft = new float[1][270];
    Arrays.fill(soft[0], 1);
    BchAssembler assembler = new BchAssembler(CODING);
    List<Long> found = new ArrayList<>();

    for (int frame = 0; frame < 2; frame++) {
      assembler.add(frame, soft, Optional.empty(), block -> found.add(block.frame()));
    }

    assertThat(found).isEmpty();
  }

  /** Each good block's first frame, and its SFN. */
  private static List<String> blocks(Optional<Boolean> firstFrameOdd, int... frames) {
    CctrchEncoder encoder =
        CODING.encoder(
            (channel, ttiFirstFrame, format, out) -> {
              Arrays.fill(out, (byte) 1);
              Bch.writeSfn(ttiFirstFrame, out, 0);
            });
    BchAssembler assembler = new BchAssembler(CODING);
    List<String> found = new ArrayList<>();
    byte[][] bits = new byte[1][270];
    for (int frame : frames) {
      encoder.encode(FIRST_SFN + frame, 0, bits);
      float[][] soft = new float[1][bits[0].length];
      for (int i = 0; i < soft[0].length; i++) {
        soft[0][i] = 1 - 2 * bits[0][i];
      }
      assembler.add(
          frame,
          soft,
          firstFrameOdd,
          block -> found.add(block.frame() + ": " + Bch.sfn(block.bits())));
    }
    return found;
  }
}
