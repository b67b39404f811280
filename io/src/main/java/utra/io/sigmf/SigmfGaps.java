package utra.io.sigmf;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.core.SampleGap;
import utra.io.samples.Opening;
import utra.io.samples.RecordingLimits;

/** The gaps that SigMF metadata states, in its annotations and between its captures. */
final class SigmfGaps {
  /** More samples than any recording has or loses. Sums of a few cannot overflow. */
  static final long FAR = 1L << 58;

  private final Opening input;
  private final Overruns overruns;
  private final List<SampleGap> stated = new ArrayList<>();
  private boolean hasUntoldJoint;

  /** {@code captures} are those that are read as one. */
  SigmfGaps(Overruns overruns, List<SigmfMetadata.Segment> captures, double rateHz, Opening input) {
    this.input = input;
    this.overruns = overruns;
    stated.addAll(overruns.gaps());
    // With no index, the first capture's is its own start (SigMF 1.2, core:global_index).
    BigInteger ahead = aheadOf(captures.get(0)).orElse(BigInteger.ZERO);
    for (int n = 1; n < captures.size() && captures.get(n).start() < FAR; n++) {
      Optional<BigInteger> now = aheadOf(captures.get(n));
      Optional<SampleGap> joint =
          now.isPresent()
              ? Optional.of(
                  CaptureJoint.byIndex(captures.get(n).start(), now.get().subtract(ahead)))
              : CaptureJoint.byTime(captures.get(n - 1), captures.get(n), rateHz);
      hasUntoldJoint |= joint.isEmpty();
      joint.filter(gap -> gap.lostSamples() > 0 || !gap.exact()).ifPresent(stated::add);
      ahead =
          now.orElse(ahead.add(BigInteger.valueOf(joint.map(SampleGap::lostSamples).orElse(0L))));
    }
  }

  /** Whether two of the captures may have a gap between them that nothing tells of. */
  boolean hasUntoldJoint() {
    return hasUntoldJoint;
  }

  /** Those in so many samples from this index of the metadata on, as a source lists them. */
  List<SampleGap> in(long firstIndex, long samples) {
    List<SampleGap> gaps = new ArrayList<>();
    stated.stream()
        .flatMap(gap -> gap.within(firstIndex, firstIndex + Math.min(samples, FAR)).stream())
        .sorted(Comparator.comparingLong(SampleGap::firstSample))
        .forEach(gap -> append(gap, gaps));
    if (overruns.hasMisfit()) {
      input.warn(
          "an overrun annotation has no whole core:sample_start and core:sample_count, and is ignored");
    }
    if (overruns.hasMore() || gaps.size() > RecordingLimits.GAPS) {
      input.warn(
          input.name()
              + " states more gaps than the limit of "
              + RecordingLimits.GAPS
              + ", and the later ones are ignored");
    }
    return List.copyOf(gaps.subList(0, Math.min(gaps.size(), RecordingLimits.GAPS)));
  }

  /** How far the capture's global index is ahead of its place in the file. */
  private static Optional<BigInteger> aheadOf(SigmfMetadata.Segment capture) {
    return capture.globalIndex().map(index -> index.subtract(BigInteger.valueOf(capture.start())));
  }

  /** Gaps that touch are one. Zeros that two of them name were lost only once. */
  private static void append(SampleGap gap, List<SampleGap> gaps) {
    if (gaps.isEmpty() || gaps.get(gaps.size() - 1).endSample() < gap.firstSample()) {
      gaps.add(gap);
      return;
    }
    SampleGap last = gaps.remove(gaps.size() - 1);
    long zeros = Math.max(last.endSample(), gap.endSample()) - last.firstSample();
    long twice = last.zeros() + gap.zeros() - zeros;
    long lost = Math.max(0, Math.min(FAR, last.lostSamples() + gap.lostSamples() - twice));
    gaps.add(new SampleGap(last.firstSample(), zeros, lost, last.exact() && gap.exact()));
  }
}
