package utra.rx.decode;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;

/** Lays the codes of a frame end to end. */
public final class FieldsBuilder {
  private final List<float[]> softBits = new ArrayList<>();
  private final List<float[]> symbols = new ArrayList<>();

  public void addCode(float[] itsSoftBits, float[] itsSymbols) {
    softBits.add(itsSoftBits);
    symbols.add(itsSymbols);
  }

  public SoftFrame.Fields build() {
    return new SoftFrame.Fields(softBits.size(), joined(softBits), joined(symbols));
  }

  public static float[] joined(List<float[]> parts) {
    FloatBuffer all = FloatBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
    parts.forEach(all::put);
    return all.array();
  }
}
