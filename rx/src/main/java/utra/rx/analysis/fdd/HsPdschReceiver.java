package utra.rx.analysis.fdd;

import static utra.core.hsdpa.Subframe.PER_FRAME;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.HsPdsch;
import utra.core.hsdpa.HsCodes;
import utra.core.hsdpa.HsModulation;
import utra.rx.analysis.fdd.DownlinkChannelReceiver.Reference;
import utra.rx.channel.CellClock;
import utra.rx.check.fdd.CodeLevel;
import utra.rx.decode.DecodeSettings;
import utra.rx.decode.FrameSink;
import utra.rx.decode.FrameTime;
import utra.rx.decode.HsFrame;
import utra.rx.decode.SoftFrame;
import utra.rx.demod.fdd.hsdpa.SubframeSymbols;
import utra.rx.result.CodeModulation;

/** Receives a described HS-PDSCH: the blocks of its UEs, or the bits that it sends uncoded. */
final class HsPdschReceiver implements CodeReceiver, SubframeCodes.Use {
  private final Site site;
  private final HsPdsch channel;
  private final SubframeCodes codes;
  private final List<DescribedUe> ues;
  private long nextFrame = Long.MIN_VALUE;
  private long firstCount;

  HsPdschReceiver(Site site, DecodeSettings settings) {
    this.site = site;
    channel = (HsPdsch) site.plan().description();
    codes = new SubframeCodes(site, settings);
    ues =
        IntStream.range(0, channel.ues().size())
            .mapToObj(i -> new DescribedUe(site, i, channel.ues().get(i), settings))
            .toList();
  }

  @Override
  public void receive(CellClock clock, long firstCount, FrameSink sink) {
    this.firstCount = firstCount;
    ues.forEach(ue -> ue.receive(site.reference().chips(), clock));
    for (nextFrame = Math.max(nextFrame, codes.frameAtStart());
        codes.hasEnded(nextFrame);
        nextFrame++) {
      give(!codes.hasBegunBefore(nextFrame), clock, sink);
    }
  }

  @Override
  public boolean usesEveryCore() {
    return !ues.isEmpty();
  }

  @Override
  public void flush(CellClock clock, long firstCount, FrameSink sink) {
    ues.forEach(DescribedUe::finish);
    give(false, clock, sink);
  }

  /** A code that no UE has is filled with the first one's modulation. */
  @Override
  public HsModulation modulation(long subframe, int code) {
    return grantee(subframe, code)
        .or(() -> ues.stream().findFirst())
        .map(ue -> ue.description().format().modulation())
        .orElse(channel.contents().modulation());
  }

  @Override
  public CodeModulation modulation(int code) {
    return GrantLog.kindOf(
        channel.ues().stream()
            .filter(ue -> ue.codes().list().contains(code))
            .map(ue -> ue.format().modulation())
            .max(Comparator.naturalOrder())
            .orElseGet(() -> modulation(nextFrame * PER_FRAME, code)));
  }

  @Override
  public double power(long subframe, int code, SubframeSymbols symbols) {
    if (ues.isEmpty()) {
      return plan().isKnown() ? powerOfKnownBits(subframe, code) : 1;
    }
    return channel.isFilled() || grantee(subframe, code).isPresent() ? 1 : 0;
  }

  @Override
  public FddChannelPlan plan() {
    return site.plan();
  }

  @Override
  public Reference reference() {
    return site.reference();
  }

  @Override
  public List<CodeLevel> levels() {
    return codes.levels();
  }

  /** A frame at an end of the input may still hold whole subframes. */
  private void give(boolean whole, CellClock clock, FrameSink sink) {
    double seconds = clock.secondsOf((double) codes.firstChip(nextFrame));
    FrameTime time = new FrameTime(firstCount + nextFrame, seconds);
    SoftFrame frame = whole ? codes.frame(nextFrame, time, this) : codes.partOfFrame(time);
    HsFrame blocks =
        new HsFrame(
            ues.stream().flatMap(ue -> ue.takeTtis(nextFrame).stream()).toList(),
            ues.stream().flatMap(ue -> ue.takeClosed(firstCount).stream()).toList());
    if (whole || !blocks.equals(HsFrame.NONE)) {
      sink.frame(frame.with(blocks));
    }
  }

  private Optional<DescribedUe> grantee(long subframe, int code) {
    return ues.stream().filter(ue -> ue.wasGranted(subframe, code)).findFirst();
  }

  /** QAM symbols of bits that are not random, such as zeros, have a mean power of their own. */
  private double powerOfKnownBits(long subframe, int code) {
    HsModulation modulation = channel.contents().modulation();
    int subframeBits = HsCodes.SYMBOLS * modulation.bitsPerSymbol();
    byte[] bits = new byte[PER_FRAME * subframeBits];
    plan().rawBits(firstCount + nextFrame, channel.codes().indexOf(code), bits);
    float[] levels = new float[2 * HsCodes.SYMBOLS];
    modulation.map(
        bits, Math.floorMod(subframe, PER_FRAME) * subframeBits, HsCodes.SYMBOLS, levels, 0);
    double sum = 0;
    for (float level : levels) {
      sum += level * level;
    }
    return sum / levels.length;
  }
}
