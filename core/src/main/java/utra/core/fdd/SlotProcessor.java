package utra.core.fdd;

import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.Arrays;
import utra.core.coding.CodingChain;
import utra.core.coding.Tfci;
import utra.core.fdd.FddSlotFormat.Use;
import utra.core.plan.CommandPattern;

/**
 * The processor of every kind that its slot format describes in full. Of several codes, only the
 * first has control bits (TS 25.211 5.3.2).
 */
final class SlotProcessor implements ChannelProcessor {
  private static final int TFCI_WORD_BITS = 32;

  private final CommandPattern tpc;
  private final int[] dataPlaces;
  private final int[] tpcPlaces;
  private final int[] tfciPlaces;
  private final byte[] tfciWord = new byte[TFCI_WORD_BITS];
  private final byte[][] fields;

  SlotProcessor(FddChannel channel) {
    FddSlotFormat format = channel.format();
    tpc = channel.tpc();
    dataPlaces = format.places(Use.DATA);
    tpcPlaces = format.places(Use.TPC);
    tfciPlaces = channel.hasTfci() ? format.places(Use.TFCI) : new int[0];
    fields = new byte[channel.codes().size()][format.frameBits()];
    for (byte[] ofCode : fields) {
      Arrays.fill(ofCode, CodingChain.DTX);
    }
    place(channel.pilots(), format.places(Use.PILOT), fields[0]);
    for (int place : format.places(Use.FBI)) {
      fields[0][place] = 1;
    }
  }

  @Override
  public byte[][] process(long frameCount, int tfci, byte[][] data) {
    for (int code = 0; dataPlaces.length > 0 && code < fields.length; code++) {
      place(data[code], dataPlaces, fields[code]);
    }
    int tpcBits = tpcPlaces.length / SLOTS_PER_FRAME;
    for (int i = 0; i < tpcPlaces.length; i++) {
      boolean up = tpc.at(frameCount * SLOTS_PER_FRAME + i / tpcBits) == CommandPattern.Command.UP;
      fields[0][tpcPlaces[i]] = (byte) (up ? 1 : 0);
    }
    if (tfciPlaces.length > 0) {
      Tfci.encode(tfci, TFCI_WORD_BITS, tfciWord);
    }
    // TS 25.212 4.3.5.1: a frame takes the first 30 bits of the word, or repeats it to 120.
    for (int i = 0; i < tfciPlaces.length; i++) {
      fields[0][tfciPlaces[i]] = tfciWord[i % TFCI_WORD_BITS];
    }
    return fields;
  }

  private static void place(byte[] bits, int[] places, byte[] frame) {
    for (int i = 0; i < places.length; i++) {
      frame[places[i]] = bits[i];
    }
  }
}
