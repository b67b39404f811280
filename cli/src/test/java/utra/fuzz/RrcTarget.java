package utra.fuzz;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import utra.core.modes.AirInterfaces;
import utra.core.plan.DataSource;
import utra.core.rrc.BchDecoder;
import utra.io.CellFiles;

/** A run of BCH blocks, each in 31 bytes. The decoder refuses nothing: it lists its faults. */
final class RrcTarget implements Target {
  private static final int BLOCK_BITS = 246;
  private static final int SFN_BITS = 11;
  private static final int STRIDE_BITS = 248;

  @Override
  public List<byte[]> seeds() {
    Path examples = Path.of(System.getProperty("utra.root"), "examples");
    return Stream.of("reselection", "paging", "tdd128", "fdd-reselection")
        .map(name -> CellFiles.read(examples.resolve(name + ".toml")))
        .map(scenario -> AirInterfaces.plan(scenario).placedCells().get(0))
        .map(cell -> packed(((DataSource.SystemInformation) cell.systemInformation()).bits()))
        .toList();
  }

  @Override
  public boolean read(byte[] input) {
    BchDecoder decoder = new BchDecoder();
    BitSet bits = BitSet.valueOf(input);
    for (int start = 0; start < input.length * Byte.SIZE; start += STRIDE_BITS) {
      byte[] block = new byte[BLOCK_BITS];
      bits.get(start, start + BLOCK_BITS).stream().forEach(i -> block[i] = 1);
      decoder.add(block);
    }
    decoder.plmn();
    decoder.values();
    decoder.neighbours();
    return decoder.faults().isEmpty() & decoder.isComplete();
  }

  private static byte[] packed(String payloads) {
    int each = BLOCK_BITS - SFN_BITS;
    BitSet bits = new BitSet();
    for (int i = 0; i < payloads.length(); i++) {
      bits.set(i / each * STRIDE_BITS + SFN_BITS + i % each, payloads.charAt(i) == '1');
    }
    return bits.toByteArray();
  }
}
