package utra.core.hsdpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import utra.core.coding.ChannelCodes;
import utra.core.coding.DecodedBlock;
import utra.core.harq.HarqRateMatching;
import utra.core.hsdpa.HsScchMessage.Allocation;
import utra.dsp.kernel.Kernels;

class HsdpaChainTest {
  private final ChannelCodes codes = new ChannelCodes(Kernels.scalar());

  @Test
  void collectionPutsSystematicBitsOnTopAndAlternatesParity() {
    HarqRateMatching streams =
        new HarqRateMatching(
            new int[] {1, 2, 3, 4, 5}, new int[] {11, 12, 13}, new int[] {21, 22, 23, 24});
    assertThat(HsDschMapping.collect(streams, 4))
        .containsExactly(1, 2, 21, 11, 3, 4, 22, 12, 5, 23, 13, 24);
  }

  @Test
  void everySetOfCodesComesBackFromItsFieldInBothReadings() {
    for (int count = 1; count <= HsCodes.MOST; count++) {
      for (int first = 1; first + count <= 16; first++) {
        for (HsModulation modulation : HsModulation.values()) {
          Allocation sent = new Allocation(new HsCodes(first, count), modulation);
          assertThat(
                  new HsScchMessage(sent.part1(true), 0, 0, 0, 0)
                      .allocationWith64Qam(sent.suits(1) ? 1 : 2))
              .contains(sent);
          if (modulation != HsModulation.QAM64) {
            assertThat(new HsScchMessage(sent.part1(false), 0, 0, 0, 0).allocation())
                .contains(sent);
          }
        }
      }
    }
    assertThat(IntStream.range(0, 128).filter(field -> HsCodes.ofField(field).isPresent()))
        .hasSize(120);
  }

  @Property(tries = 200, seed = "1")
  void softBitsAreThoseOfTheNearestPointsOnEitherSide(
      @ForAll HsModulation modulation,
      @ForAll @FloatRange(min = -2, max = 2) float i,
      @ForAll @FloatRange(min = -2, max = 2) float q) {
    int size = modulation.bitsPerSymbol();
    double[][] nearest = new double[size][];
    Arrays.setAll(nearest, bit -> new double[] {1e9, 1e9});
    for (int point = 0; point < 1 << size; point++) {
      byte[] bits = new byte[size];
      for (int bit = 0; bit < size; bit++) {
        bits[bit] = (byte) (point >> bit & 1);
      }
      float[] levels = new float[2];
      modulation.map(bits, 0, 1, levels, 0);
      double square = Math.pow(levels[0] - i, 2) + Math.pow(levels[1] - q, 2);
      for (int bit = 0; bit < size; bit++) {
        nearest[bit][bits[bit]] = Math.min(nearest[bit][bits[bit]], square);
      }
    }
    float[] soft = new float[size];
    modulation.demap(new float[] {i, q}, new float[] {10, 10}, soft, 0);
    for (int bit = 0; bit < size; bit++) {
      assertThat((double) soft[bit])
          .isCloseTo((nearest[bit][1] - nearest[bit][0]) / 0.2, within(1e-3));
    }
  }

  @Property(tries = 40, seed = "2")
  void aBlockComesBackFromAFirstVersionAndAnyOther(
      @ForAll HsModulation modulation,
      @ForAll @IntRange(min = 1, max = 4) int count,
      @ForAll @IntRange(max = 62) int index,
      @ForAll @IntRange(max = 7) int xrv,
      @ForAll @IntRange(min = 34, max = 110) int bufferPercent) {
    int bits = HsBlockSizes.OCTET_ALIGNED.bits(modulation, count, index);
    HsDschFormat format =
        new HsDschFormat(
            bits, modulation, count, HsDschFormat.codedBits(bits) * bufferPercent / 100);
    Random random = new Random(index);
    byte[] block = new byte[bits];
    for (int i = 0; i < bits; i++) {
      block[i] = (byte) random.nextInt(2);
    }
    HsDschEncoder encoder = new HsDschEncoder();
    HsDschDecoder decoder = new HsDschDecoder(codes);
    byte[] coded = new byte[format.codedBits()];
    encoder.code(block, bits, coded);
    float[] buffer = new float[coded.length];
    for (int version : new int[] {0, xrv}) {
      byte[] sent = new byte[format.sentBits()];
      for (int code = 0; code < count; code++) {
        encoder.send(format, version, coded, code, sent, code * format.codeBits());
      }
      float[] soft = new float[sent.length];
      for (int i = 0; i < soft.length; i++) {
        soft[i] = 1 - 2 * sent[i];
      }
      decoder.combine(format, version, soft, buffer);
    }
    assertThat(IntStream.range(0, coded.length).filter(i -> buffer[i] * (1 - 2 * coded[i]) < 0))
        .isEmpty();
    DecodedBlock decoded = decoder.decode(bits, buffer, 8);
    assertThat(decoded.crcOk()).isTrue();
    assertThat(decoded.bits()).isEqualTo(block);
    assertThat(decoder.decode(bits, new float[coded.length], 8).crcOk()).isFalse();
  }

  @Property(tries = 50, seed = "3")
  void aGrantComesBackForItsIdentityAlone(
      @ForAll @IntRange(max = (1 << 21) - 1) int word,
      @ForAll @IntRange(max = 65535) int identity,
      @ForAll @IntRange(max = 15) int flipped) {
    byte[] bits = new byte[HsScchCodec.BITS];
    new HsScchCodec(identity, codes).encode(word, bits, 0);
    float[] soft = new float[bits.length];
    for (int i = 0; i < soft.length; i++) {
      soft[i] = 1 - 2 * bits[i];
    }
    assertThat(new HsScchCodec(identity, codes).decode(soft, 0).map(HsScchMessage::word))
        .contains(word);
    assertThat(new HsScchCodec(identity ^ 1 << flipped, codes).decode(soft, 0)).isEmpty();
  }
}
