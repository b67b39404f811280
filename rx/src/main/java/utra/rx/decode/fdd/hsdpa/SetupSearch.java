package utra.rx.decode.fdd.hsdpa;

import static utra.core.hsdpa.HsDschDecoder.QUICK_ITERATIONS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import utra.core.coding.DecodedBlock;

/**
 * Lets the CRC decide among the setups that a UE may have. Those that fit the latest good block are
 * tried first, and the others only as often as the speed allows.
 */
final class SetupSearch {
  /** Once a setup has worked, a block that fails is most likely just noisy. */
  private static final int FAILURES_A_WIDE_SEARCH = 64;

  private static final int MOST_WIDE_SEARCHES_SAVED = 4;

  private final List<UeSetup> all;
  private final SoftCombiner combiner;
  private final int iterations;
  private List<UeSetup> likely;
  private boolean proven;
  private int credit = MOST_WIDE_SEARCHES_SAVED * FAILURES_A_WIDE_SEARCH;

  SetupSearch(List<UeSetup> all, SoftCombiner combiner, int iterations) {
    this.all = all;
    this.combiner = combiner;
    this.iterations = iterations;
    likely = all;
  }

  /** The likeliest that can read this grant. */
  Optional<UeSetup> setupFor(HsGrant grant) {
    return Stream.concat(likely.stream(), all.stream())
        .flatMap(setup -> setup.toRead(grant))
        .filter(setup -> setup.allocation(grant).isPresent())
        .findFirst();
  }

  /** Under the likely setups, the likeliest first. Empty if the grants cannot be of one block. */
  List<BlockLayout> layouts(List<HsGrant> grants) {
    return List.copyOf(layouts(likely, grants).keySet());
  }

  /** Of the likely setups, keeps those that read the grants as one of their layouts does. */
  void keep(BlockLayout layout, List<HsGrant> grants) {
    likely =
        layouts(likely, grants).entrySet().stream()
            .filter(entry -> layout.hasSameSymbols(entry.getKey()))
            .flatMap(entry -> entry.getValue().stream())
            .toList();
  }

  /** If no CRC holds, it gives the bits under the likeliest setup. Empty if there is no size. */
  Optional<DecodedBlock> decode(List<HsTransmission> sent) {
    List<HsGrant> grants = sent.stream().map(HsTransmission::grant).toList();
    Map<BlockLayout, List<UeSetup>> first = layouts(likely, grants);
    Optional<DecodedBlock> block = decode(first, List.copyOf(first.keySet()), sent);
    if (!proven || block.filter(DecodedBlock::crcOk).isPresent()) {
      return block;
    }
    credit = Math.min(credit + 1, MOST_WIDE_SEARCHES_SAVED * FAILURES_A_WIDE_SEARCH);
    if (credit < FAILURES_A_WIDE_SEARCH) {
      return block;
    }
    Map<BlockLayout, List<UeSetup>> every = layouts(all, grants);
    List<BlockLayout> others = new ArrayList<>(every.keySet());
    others.removeAll(first.keySet());
    Optional<DecodedBlock> found = decode(every, others, sent);
    if (found.filter(DecodedBlock::crcOk).isPresent()) {
      return found;
    }
    credit -= others.isEmpty() ? 0 : FAILURES_A_WIDE_SEARCH;
    return block.or(() -> found);
  }

  /** What {@link #decode} would try first by now, on a transmission alone. */
  Optional<SoftCombiner.Attempt> firstAttempt(HsGrant grant) {
    List<BlockLayout> tried = layouts(List.of(grant));
    return tried.stream()
        .findFirst()
        .map(one -> new SoftCombiner.Attempt(one, passes(tried).get(0)));
  }

  /** A quick pass over many layouts mostly spares the wrong ones the full iterations. */
  private List<Integer> passes(List<BlockLayout> tried) {
    boolean twice = tried.size() > 1 && iterations > QUICK_ITERATIONS;
    return twice ? List.of(QUICK_ITERATIONS, iterations) : List.of(iterations);
  }

  private Optional<DecodedBlock> decode(
      Map<BlockLayout, List<UeSetup>> setups, List<BlockLayout> tried, List<HsTransmission> sent) {
    Optional<DecodedBlock> likeliest = Optional.empty();
    for (int most : passes(tried)) {
      for (BlockLayout layout : tried) {
        DecodedBlock block = combiner.decode(new SoftCombiner.Attempt(layout, most), sent);
        if (block.crcOk()) {
          learn(setups, layout, block, sent);
          return Optional.of(block);
        }
        likeliest = layout.equals(tried.get(0)) ? Optional.of(block) : likeliest;
      }
    }
    return likeliest;
  }

  /**
   * Clean systematic bits decode under any buffer, and whichever codes the other transmissions are
   * read from. The parity bits show which were used.
   */
  private void learn(
      Map<BlockLayout, List<UeSetup>> setups,
      BlockLayout good,
      DecodedBlock block,
      List<HsTransmission> sent) {
    List<BlockLayout> rivals = setups.keySet().stream().filter(good::isRival).toList();
    BlockLayout best = good;
    if (rivals.size() > 1) {
      float[] ideal = combiner.ideal(block.bits());
      Comparator<BlockLayout> byFit =
          Comparator.comparingDouble(
              layout -> SoftCombiner.sigmas(ideal, combiner.sum(layout, sent, 0, sent.size())));
      best = rivals.stream().max(byFit).orElseThrow();
    }
    likely = setups.getOrDefault(best, likely);
    proven = true;
  }

  private static Map<BlockLayout, List<UeSetup>> layouts(
      List<UeSetup> setups, List<HsGrant> grants) {
    Stream<UeSetup> numbered = setups.stream();
    for (HsGrant grant : grants) {
      numbered = numbered.flatMap(setup -> setup.toRead(grant));
    }
    Map<BlockLayout, List<UeSetup>> layouts = new LinkedHashMap<>();
    numbered.forEachOrdered(
        setup ->
            setup
                .layout(grants)
                .ifPresent(
                    layout ->
                        layouts.computeIfAbsent(layout, key -> new ArrayList<>()).add(setup)));
    return layouts;
  }
}
