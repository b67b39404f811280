package utra.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import utra.core.UtraException;
import utra.testing.PlainEncoder;
import utra.testing.PlainEncoder.Code;

class TransportCodecTest {
  @Property(seed = "13", tries = 40)
  void itEncodesAsTheSpecificationSaysAndDecodesItsOwn(@ForAll long seed, @ForAll Code code) {
    Random random = new Random(seed);
    int crcBits = List.of(0, 8, 12, 16, 24).get(random.nextInt(5));
    int bits = 1 + random.nextInt(random.nextBoolean() ? 60 : 2200);
    List<byte[]> blocks = blocks(1 + random.nextInt(3), bits, random);
    List<Integer> coded = PlainEncoder.coded(blocks, crcBits, code);
    int size = (int) (coded.size() * (0.8 + random.nextDouble() * random.nextInt(3)));
    TransportCodec codec =
        TransportCodec.builder(ChannelCoding.valueOf(code.name()))
            .crcBits(crcBits)
            .matchedBits(size)
            .build();

    EncodedTti tti = codec.encode(blocks);

    assertThat(PlainEncoder.bits(tti.coded())).isEqualTo(coded);
    assertThat(PlainEncoder.bits(tti.matched()))
        .isEqualTo(PlainEncoder.downlinkMatched(coded, code, coded.size(), size - coded.size()))
        .isEqualTo(PlainEncoder.frameMatched(coded, code, 1, 0, size));
    List<ReceivedBlock> decoded = codec.decode(soft(tti.matched()), blocks.size(), bits);
    assertThat(decoded).allMatch(ReceivedBlock::crcOk);
    assertThat(decoded.stream().map(ReceivedBlock::bits)).containsExactlyElementsOf(blocks);
  }

  @Test
  void onlyTheBlockWithAWrongBitFailsItsCrc() {
    TransportCodec codec = TransportCodec.builder(ChannelCoding.NONE).crcBits(8).build();
    float[] soft = soft(codec.encode(blocks(3, 20, new Random(1))).matched());
    soft[30] = -soft[30];
    assertThat(codec.decode(soft, 3, 20))
        .extracting(ReceivedBlock::crcOk)
        .containsExactly(true, false, true);
  }

  @Test
  void noBlocksGiveNoBitsAndAnEmptyBlockGivesItsCrc() {
    TransportCodec.Builder builder = TransportCodec.builder(ChannelCoding.CONVOLUTIONAL_HALF);
    assertThat(builder.build().encode(List.of(new byte[0])).coded()).hasSize(2 * (16 + 8));
    assertThat(builder.matchedBits(100).build().encode(List.of()).matched()).isEmpty();
    assertThat(builder.build().decode(new float[0], 0, 244)).isEmpty();
  }

  @Test
  void whatDoesNotFitIsRefused() {
    TransportCodec.Builder turbo = TransportCodec.builder(ChannelCoding.TURBO);
    TransportCodec codec = turbo.build();
    float[] infinite = new float[132];
    infinite[7] = Float.POSITIVE_INFINITY;
    refused(() -> codec.encode(List.of(new byte[3], new byte[4])), "of 3 and of 4 bits");
    refused(() -> codec.encode(List.of(new byte[] {0, 49})), "the value 49");
    refused(() -> codec.decode(new float[131], 1, 10), "1x10 has 132 bits, not 131");
    refused(() -> codec.decode(infinite, 1, 10), "not finite");
    refused(() -> codec.decode(new float[0], -1, 10), "-1 blocks");
    refused(() -> turbo.matchedBits(43).build().encode(List.of(new byte[10])), "44 bits or more");
    refused(() -> turbo.crcBits(10).build(), "no CRC of 10 bits");
  }

  private static void refused(ThrowingCallable call, String why) {
    assertThatThrownBy(call).isInstanceOf(UtraException.class).hasMessageContaining(why);
  }

  private static List<byte[]> blocks(int count, int bits, Random random) {
    List<byte[]> blocks = new ArrayList<>();
    while (blocks.size() < count) {
      byte[] block = new byte[bits];
      for (int i = 0; i < bits; i++) {
        block[i] = (byte) random.nextInt(2);
      }
      blocks.add(block);
    }
    return blocks;
  }

  private static float[] soft(byte[] bits) {
    float[] soft = new float[bits.length];
    for (int i = 0; i < bits.length; i++) {
      soft[i] = bits[i] == 0 ? 3 : -3;
    }
    return soft;
  }
}
