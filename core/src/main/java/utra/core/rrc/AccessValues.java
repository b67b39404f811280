package utra.core.rrc;

import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.IntStream;
import utra.core.rrc.RandomAccess.BackOff;
import utra.core.rrc.RandomAccess.PowerRamp;

/** Gathers a {@link RandomAccess} from the values that were read of a cell's blocks. */
final class AccessValues {
  /** TS 25.213 4.3.3.2. */
  private static final int PREAMBLE_CODES_PER_CELL = 16;

  private final Map<String, Integer> values;

  AccessValues(Map<String, Integer> values) {
    this.values = values;
  }

  Optional<RandomAccess> randomAccess(int cell) {
    try {
      if (values.containsKey("sync_ul_code_mask")) {
        return Optional.of(bySyncUl());
      }
      return Optional.of(values.containsKey("prach_code_mask") ? byBurst() : byPreamble(cell));
    } catch (NoSuchElementException notYetRead) {
      return Optional.empty();
    }
  }

  private RandomAccess byPreamble(int cell) {
    return new RandomAccess.ByPreamble(
        PREAMBLE_CODES_PER_CELL * cell + get("prach_scrambling_word"),
        members("prach_signature_mask", 0),
        members("prach_sub_channel_mask", 0),
        get("aich_timing"),
        get("aich_code"),
        ramp(),
        new BackOff(get("backoff_min_frames"), get("backoff_max_frames")),
        get("cpich_dbm"),
        get("prach_constant_db"),
        get("uplink_interference_dbm"),
        get("max_uplink_dbm"));
  }

  private RandomAccess byBurst() {
    return new RandomAccess.ByBurst(
        get("prach_slot"),
        get("prach_sf"),
        members("prach_code_mask", 1),
        get("prach_inverted_midamble") == 1,
        get("pccpch_dbm"),
        get("prach_constant_db"),
        get("max_uplink_dbm"));
  }

  private RandomAccess bySyncUl() {
    return new RandomAccess.BySyncUl(
        members("sync_ul_code_mask", 0),
        get("sync_ul_wanted_dbm"),
        ramp(),
        get("pccpch_dbm"),
        get("max_uplink_dbm"));
  }

  private PowerRamp ramp() {
    return new PowerRamp(get("ramp_step_db"), get("ramp_transmissions"), get("ramp_cycles"));
  }

  /** The lowest bit of a mask stands for {@code first}. */
  private List<Integer> members(String name, int first) {
    int mask = get(name);
    return IntStream.range(0, Integer.SIZE)
        .filter(bit -> (mask >> bit & 1) == 1)
        .mapToObj(bit -> first + bit)
        .toList();
  }

  private int get(String name) {
    return Optional.ofNullable(values.get(name)).orElseThrow();
  }
}
