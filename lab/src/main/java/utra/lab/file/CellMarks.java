package utra.lab.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.air.AirInterface;
import utra.core.air.SyncBurst;
import utra.core.modes.AirInterfaces;
import utra.io.sigmf.SigmfAnnotations;
import utra.io.sigmf.SigmfAnnotations.Annotation;
import utra.rx.CellSearch;
import utra.rx.front.Gap;
import utra.rx.front.TimeBase;
import utra.rx.result.Drop;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.rx.result.StatedGap;

/** Turns the reports of a search into SigMF annotations of each cell's frames and sync bursts. */
public final class CellMarks {
  private static final String GENERATOR = "utra search";

  /** About 20 MB of metadata, or a minute of one FDD cell. */
  private static final int MOST = 100_000;

  /** A carrier takes its chip rate times one plus the roll-off. */
  private static final double WIDTH_IN_CHIP_RATES = 1.22;

  /** The length of one capture of a search. */
  private static final double CAPTURE_SECONDS = 0.1;

  private final SigmfAnnotations file;
  private final List<Annotation> marks = new ArrayList<>();
  private double markedSeconds;

  /** Refuses anything but a SigMF pair whose metadata can be replaced. */
  public CellMarks(Path recording) {
    file = new SigmfAnnotations(recording, GENERATOR);
  }

  /** Follows the whole recording, in which a plain search has {@code found} cells. */
  public void track(CellSearch search, SampleSource source, SearchResult found) {
    search.follow(
        source,
        report -> {
          add(report, source);
          if (marks.size() >= MOST) {
            search.stop();
          }
        });
    if (marks.isEmpty()) { // The cells were gone before the first report.
      markedSeconds = Math.max(0, found.signalSeconds() - CAPTURE_SECONDS);
      add(found, source);
    }
  }

  /** Marks the report's cells in the frames that have started since the report before it. */
  public void add(SearchResult report, SampleSource source) {
    if (marks.size() < MOST && report.signalSeconds() > markedSeconds) {
      long length = file.alignWith(source);
      for (FoundCell cell : report.cells()) {
        new Timeline(cell, report, source.sampleRateHz(), length)
            .mark(markedSeconds, report.signalSeconds());
      }
      markedSeconds = report.signalSeconds();
    }
  }

  /** Replaces the marks of any earlier run, and returns a line that says what was done. */
  public String write() {
    file.replace(marks);
    String done = marks.size() + " annotations written to '" + file.metadata() + "'";
    return marks.size() < MOST
        ? done
        : done + ", for the first " + Math.round(markedSeconds) + " s only, to keep it small";
  }

  /**
   * One cell's chips on the recording's samples. Frame 0 is the one at its timing, and those after
   * a drop come sooner. It ends at a gap that the timing is not held across.
   */
  private final class Timeline {
    private final FoundCell cell;
    private final AirInterface air;
    private final List<Drop> drops;
    private final TimeBase timeBase;
    private final double rateHz;
    private final long length;
    private final double chipSeconds;

    Timeline(FoundCell cell, SearchResult report, double rateHz, long length) {
      this.cell = cell;
      drops = report.drops();
      timeBase = new TimeBase(rateHz);
      drops.forEach(
          drop -> timeBase.add(new Gap(Math.round(drop.timeSeconds() * rateHz), drop.samples())));
      long sureSamples = length;
      for (StatedGap gap : report.gaps()) {
        long first = Math.round(gap.timeSeconds() * rateHz);
        if (!gap.timingHeld()) {
          sureSamples = first;
          break;
        }
        timeBase.add(new Gap(first, gap.zeros(), gap.samples()));
      }
      this.rateHz = rateHz;
      this.length = sureSamples;
      air = AirInterfaces.of(cell.mode());
      chipSeconds = (1 + 1e-6 * cell.clockPpm().orElse(0)) / air.chipRateHz();
    }

    void mark(double fromSeconds, double toSeconds) {
      int chips = air.chipsPerFrame();
      Scenario.Builder found = Scenario.builder().mode(cell.mode()).cell(cell.cell());
      cell.edition().ifPresent(found::edition);
      cell.schCase().ifPresent(found::schCase);
      // The edition tells where the SCH is, and only an SCH tells the edition.
      boolean schUnknown = air.hasEditions() && cell.edition().isEmpty();
      List<SyncBurst> bursts = schUnknown ? List.of() : air.syncBursts(found.build());
      // Without the SFN's parity, either sub-frame may be the first of a frame.
      boolean subFrames = air.hasSubFrames() && cell.sfnOdd().isEmpty();
      boolean isLast = Math.round(toSeconds * rateHz) >= length - 1;
      long end = frameAt(toSeconds) + (isLast ? 1 : 0);
      for (long frame = fromSeconds == 0 ? -1 : frameAt(fromSeconds); frame < end; frame++) {
        long start = frame * chips;
        if (subFrames) {
          add(start, chips / 2, "sub-frame", "");
          add(start + chips / 2, chips / 2, "sub-frame", "");
        } else {
          add(start, chips, "frame", sfn(frame));
        }
        for (SyncBurst burst : bursts) {
          add(start + burst.startChip(), burst.chips(), burst.name(), sfn(frame));
        }
      }
    }

    /**
     * The frame in progress. Reports come on whole frames of signal, as do the frames of a made
     * cell, so the half chip keeps two reports' timings from disagreeing about it.
     */
    private long frameAt(double seconds) {
      double chip = (timeBase.trueSeconds(seconds) - cell.timingSeconds()) / chipSeconds + 0.5;
      return (long) Math.floor(chip / air.chipsPerFrame());
    }

    private String sfn(long frame) {
      return cell.sfn().isPresent()
          ? ", SFN " + Math.floorMod(cell.sfn().getAsInt() + frame, 4096)
          : "";
    }

    /** What lies partly outside the recording is cut to it. */
    private void add(long startChip, int chips, String what, String sfn) {
      long first = Math.max(0, sample(startChip));
      long end = Math.min(length, sample(startChip + chips));
      double halfWidthHz = WIDTH_IN_CHIP_RATES * air.chipRateHz() / 2;
      double fromSeconds = cell.timingSeconds() + startChip * chipSeconds;
      double lostSeconds = timeBase.missingSeconds(fromSeconds, fromSeconds + chips * chipSeconds);
      if (end - first > chipSeconds * rateHz
          && lostSeconds < (chips - 1) * chipSeconds
          && isSure(first)
          && isSure(end)) {
        marks.add(
            new Annotation(
                first,
                end - first,
                cell.frequencyOffsetHz() - halfWidthHz,
                cell.frequencyOffsetHz() + halfWidthHz,
                "cell " + cell.cell() + " " + what,
                cell.mode().id() + " cell " + cell.cell() + sfn));
      }
    }

    /** Around a drop whose time is not known to a frame, nothing is marked. */
    private boolean isSure(long sample) {
      return drops.stream()
          .filter(drop -> drop.timeDoubtSeconds() > chipSeconds * air.chipsPerFrame())
          .allMatch(
              drop -> Math.abs(sample / rateHz - drop.timeSeconds()) > drop.timeDoubtSeconds());
    }

    private long sample(long chip) {
      return Math.round(timeBase.inputSeconds(cell.timingSeconds() + chip * chipSeconds) * rateHz);
    }
  }
}
