package utra.rx.decode.tdd;

import java.nio.FloatBuffer;
import java.util.SortedMap;
import java.util.TreeMap;
import utra.core.tdd.BurstReader;
import utra.core.tdd.PlannedBurst;
import utra.core.tdd.SlotFormat;
import utra.rx.decode.FieldsBuilder;
import utra.rx.decode.SoftFrame;
import utra.rx.demod.tdd.SlotReceiver.Received;

/** Keeps all the fields of a frame's bursts in the order sent, for a listener. */
final class BurstFields {
  private final SortedMap<Integer, Code> codes = new TreeMap<>();

  /** One physical channel, summed over the antennas that send it. */
  private static final class Code {
    private final float[] soft;
    private final float[] symbols;
    private double gain;

    Code(SlotFormat format) {
      soft = new float[format.dataBits() + format.controlBits()];
      symbols = new float[2 * soft.length / format.modulation().bitsPerSymbol()];
    }
  }

  /** Takes a burst, and what {@link BurstReader#read} made of it. */
  void add(Received received, float[] data, float[] tfci, float[] commands) {
    Code code = codeOf(received.burst());
    float[] soft = BurstReader.inOrderSent(received.burst().format(), data, tfci, commands);
    for (int i = 0; i < soft.length; i++) {
      code.soft[i] += soft[i];
    }
    FloatBuffer symbols = FloatBuffer.allocate(code.symbols.length);
    BurstReader.symbols(
        received.burst(), received.symbols(), (spreading, re, im) -> symbols.put(re).put(im));
    for (int i = 0; i < code.symbols.length; i++) {
      code.symbols[i] += symbols.get(i);
    }
    code.gain += received.gain();
  }

  /** Takes a burst of data alone, whose symbols exist only as their soft bits. */
  void addQpsk(PlannedBurst burst, float[] soft, double snr) {
    Code code = codeOf(burst);
    System.arraycopy(soft, 0, code.soft, 0, soft.length);
    for (int i = 0; i < soft.length; i += 2) {
      code.symbols[i] = soft[i] - soft[i + 1];
      code.symbols[i + 1] = soft[i] + soft[i + 1];
    }
    code.gain = 4 * snr;
  }

  SoftFrame.Fields build() {
    FieldsBuilder all = new FieldsBuilder();
    for (Code code : codes.values()) {
      for (int i = 0; i < code.symbols.length; i++) {
        code.symbols[i] /= (float) code.gain;
      }
      all.addCode(code.soft, code.symbols);
    }
    return all.build();
  }

  void clear() {
    codes.clear();
  }

  private Code codeOf(PlannedBurst burst) {
    return codes.computeIfAbsent(burst.physicalChannel(), p -> new Code(burst.format()));
  }
}
