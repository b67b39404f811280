package utra.rx.decode.fdd.hsdpa;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import utra.core.coding.ChannelCodes;
import utra.core.fdd.DownlinkScrambling;
import utra.core.hsdpa.HsCodes;
import utra.core.hsdpa.HsScchCodec;
import utra.core.hsdpa.HsScchMessage;
import utra.core.hsdpa.HsScchMessage.Allocation;
import utra.core.hsdpa.Subframe;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Cores;
import utra.rx.decode.HsdpaUser;
import utra.rx.demod.fdd.EqualisedChips;
import utra.rx.demod.fdd.hsdpa.DespreadSubframe;
import utra.rx.demod.fdd.hsdpa.Diversity;
import utra.rx.demod.fdd.hsdpa.SubframeDespreader;

/**
 * The HSDPA receiver of one UE in one cell (TS 25.214 6A.1.1): reads its HS-SCCHs, and decodes and
 * combines the blocks that they grant. For one thread.
 */
public final class HsdpaReceiver {
  /** From the start of a grant to the end of its HS-PDSCH subframe. */
  private static final int SPAN_CHIPS = Subframe.HS_PDSCH_DELAY_CHIPS + Subframe.CHIPS;

  /** So many subframes are shared among the cores at once. More would not stay in their caches. */
  private static final int GRANTS_AHEAD = 10;

  private final Cores<Tools> cores;
  private final Map<Integer, HsScchMessage> latestOfProcess = new HashMap<>();
  private final HsScchFinder finder;
  private final SetupSearch search;
  private final HarqProcesses processes;
  private long nextSubframe = Long.MIN_VALUE;

  /**
   * What is known of the UE.
   *
   * @param hsScchs on one scrambling code; if there are none, they are searched for
   * @param setups those to choose among, the likeliest first
   */
  public record Ue(int hRnti, List<HsScchPlace> hsScchs, List<UeSetup> setups) {
    /** One of which only the identity is known, in a cell with so many antennas. */
    public static Ue blind(HsdpaUser user, int antennas) {
      return new Ue(
          user.hRnti(), List.of(), UeSetup.all(user.softBits(), Diversity.possibleWith(antennas)));
    }
  }

  /** A grant, with the first attempt at its block if it starts one. */
  private record Granted(HsGrant grant, Optional<SoftCombiner.Attempt> attempt) {}

  /** What one thread needs for the work on a subframe that depends on no other subframe. */
  private static final class Tools {
    private final int primaryCode;
    private final Kernels kernels;
    private final Map<Integer, SubframeDespreader> despreaders = new HashMap<>();
    private final SoftCombiner combiner;

    Tools(int primaryCode, Kernels kernels) {
      this.primaryCode = primaryCode;
      this.kernels = kernels;
      combiner = new SoftCombiner(new ChannelCodes(kernels));
    }

    HsTransmission prepare(Granted granted, EqualisedChips chips) {
      HsGrant grant = granted.grant;
      DespreadSubframe codes =
          despreader(grant.place().scramblingCode())
              .despread(chips, grant.hsPdschChip(), HsCodes.SPREADING_FACTOR);
      HsTransmission transmission = new HsTransmission(grant, codes);
      granted.attempt.ifPresent(attempt -> combiner.decodeAhead(attempt, transmission));
      return transmission;
    }

    SubframeDespreader despreader(int scramblingCode) {
      return despreaders.computeIfAbsent(
          DownlinkScrambling.PRIMARY_SPACING * primaryCode + scramblingCode,
          number -> new SubframeDespreader(number, kernels));
    }
  }

  public HsdpaReceiver(Ue ue, int primaryCode, int turboIterations, Kernels kernels) {
    cores = new Cores<>(() -> new Tools(primaryCode, kernels));
    SoftCombiner combiner = cores.own().combiner;
    finder = new HsScchFinder(new HsScchCodec(ue.hRnti(), new ChannelCodes(kernels)), ue.hsScchs());
    search = new SetupSearch(ue.setups(), combiner, turboIterations);
    processes = new HarqProcesses(search, combiner);
  }

  /**
   * Takes the subframes whose HS-PDSCH has become whole since the last call. One with no message
   * for the UE gives nothing.
   */
  public List<HsReception> receive(EqualisedChips chips) {
    List<HsReception> receptions = new ArrayList<>();
    nextSubframe = nextSubframeIn(chips);
    while (isWhole(nextSubframe, chips)) {
      List<Granted> granted = nextGrants(chips);
      for (HsTransmission next : cores.map(granted, (tools, one) -> tools.prepare(one, chips))) {
        processes.expire(next.grant().subframe());
        receive(next).ifPresent(receptions::add);
      }
      processes.expire(nextSubframe - 1);
    }
    return receptions;
  }

  /** The first subframe that it has not taken yet, counted from chip 0 of the cell's clock. */
  public long nextSubframe() {
    return nextSubframe;
  }

  /** The same, if it goes on with these chips, which may start later. */
  public long nextSubframeIn(EqualisedChips chips) {
    return Math.max(nextSubframe, -Math.floorDiv(-chips.firstChip(), Subframe.CHIPS));
  }

  /** Closes the blocks that are still open, as no more chips will come, and returns them. */
  public List<HsBlock> finish() {
    return processes.closeAll();
  }

  /** The likeliest by now, among those under which the grant names codes. */
  public Optional<UeSetup> setupFor(HsGrant grant) {
    return search.setupFor(grant);
  }

  private static boolean isWhole(long subframe, EqualisedChips chips) {
    return subframe * Subframe.CHIPS + SPAN_CHIPS <= chips.endChip();
  }

  private List<Granted> nextGrants(EqualisedChips chips) {
    List<Granted> granted = new ArrayList<>();
    for (; granted.size() < GRANTS_AHEAD && isWhole(nextSubframe, chips); nextSubframe++) {
      long firstChip = nextSubframe * Subframe.CHIPS;
      finder
          .find(
              nextSubframe,
              code ->
                  cores
                      .own()
                      .despreader(code)
                      .despread(chips, firstChip, HsScchCodec.SPREADING_FACTOR))
          .ifPresent(
              grant ->
                  granted.add(
                      new Granted(
                          grant,
                          startsBlock(grant) ? search.firstAttempt(grant) : Optional.empty())));
    }
    return granted;
  }

  /** Whether its new-data bit differs from that of its process's grant before. */
  private boolean startsBlock(HsGrant grant) {
    HsScchMessage message = grant.message();
    if (message.isOrder()) {
      return false;
    }
    HsScchMessage before = latestOfProcess.put(message.process(), message);
    return before == null || before.newData() != message.newData();
  }

  /** A message that names no codes is not consistent, and a UE ignores it. */
  private Optional<HsReception> receive(HsTransmission transmission) {
    HsGrant grant = transmission.grant();
    if (grant.message().isOrder()) {
      return Optional.of(new HsReception(grant, Optional.empty()));
    }
    if (setupFor(grant).isEmpty()) {
      return Optional.empty();
    }
    HsBlock block = processes.add(transmission);
    UeSetup setup = setupFor(grant).orElseThrow();
    Allocation allocation = setup.allocation(grant).orElseThrow();
    HsReception.Data data =
        new HsReception.Data(
            setup, allocation, transmission.codes(), block, block.transmissions(), block.decoded());
    return Optional.of(new HsReception(grant, Optional.of(data)));
  }
}
