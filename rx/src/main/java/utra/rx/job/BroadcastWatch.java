package utra.rx.job;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import utra.core.data.ReceiveListener;
import utra.core.rrc.BchDecoder;
import utra.dsp.kernel.BufferPool;
import utra.rx.analysis.UndescribedOutlet;
import utra.rx.cell.BchLog;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.Excision;
import utra.rx.front.InputClock;
import utra.rx.front.Seam;
import utra.rx.front.Window;
import utra.rx.report.BroadcastReport;
import utra.rx.result.SystemInformation;

/** Reads on in the found cells' BCHs, until their system information is whole. */
final class BroadcastWatch {
  /** Two periods of 256 frames and more; live networks were seen to use up to 128. */
  private static final double MOST_SECONDS = 5.999;

  /** A MIB comes every 32 frames at the least. */
  private static final double MOST_SECONDS_WITHOUT_MIB = 0.399;

  private final boolean toTheEnd;
  private final Optional<ReceiveListener> listener;
  private final List<Watched> cells = new ArrayList<>();
  private final Map<Carrier, Seam> seams = new HashMap<>();
  private double readToSeconds;

  private record Watched(Detection first, double sinceSeconds, Optional<UndescribedOutlet> outlet) {
    BchLog log() {
      return first.cell().bch();
    }
  }

  /** A listener gets every cell's blocks and estimates, to the end of the input. */
  BroadcastWatch(boolean toTheEnd, Optional<ReceiveListener> listener) {
    this.listener = listener;
    this.toTheEnd = toTheEnd;
  }

  /** Takes a cell that was just measured in this capture, and returns its name for a listener. */
  String add(Detection detection, Capture capture) {
    detection.cell().bch().keepReading(true);
    HeldCell cell = detection.cell();
    String name = nameOf(cell.identity());
    Optional<UndescribedOutlet> outlet =
        listener.map(out -> new UndescribedOutlet(name, cell, out));
    outlet.ifPresent(
        out -> {
          cell.bch().blocks().forEach(out::add);
          out.give(detection.measurement().fix());
        });
    cells.add(new Watched(detection, capture.main().endSeconds(), outlet));
    return name;
  }

  void read(Capture capture) {
    double now = capture.main().endSeconds();
    Map<Carrier, List<Watched>> open =
        cells.stream()
            .filter(this::isRead)
            .collect(Collectors.groupingBy(cell -> cell.first.cell().carrier()));
    open.forEach(
        (carrier, watched) -> {
          List<Watched> due = watched.stream().filter(cell -> cell.sinceSeconds < now).toList();
          Window window = capture.window(carrier);
          // A seam costs memory on each carrier. A listener is owed the slot that a join cuts.
          if (listener.isPresent()
              || !watched.stream().allMatch(cell -> cell.first.cell().readsAcrossWindows())) {
            seams.computeIfAbsent(carrier, Seam::new).advance(window, across -> read(due, across));
          }
          read(due, window);
        });
    readToSeconds = now;
    cells.forEach(cell -> cell.log().keepReading(isRead(cell)));
  }

  boolean isDone() {
    return cells.stream().noneMatch(this::isRead);
  }

  /** In the order in which the cells were added. */
  List<SystemInformation> results(InputClock clock) {
    return cells.stream().map(cell -> BroadcastReport.of(cell.first, clock)).toList();
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Watched cell : cells) {
      CellIdentity identity = cell.first.cell().identity();
      String name = identity.mode().id() + " cell " + identity.cell() + ": ";
      cell.log().decoder().faults().forEach(fault -> warnings.add(name + fault));
      if (cell.log().isFull()) {
        warnings.add(name + "only its first " + BchLog.MOST_BLOCKS + " BCH blocks were kept");
      }
    }
    return warnings;
  }

  private void read(List<Watched> due, Window window) {
    if (!due.isEmpty()) {
      BufferPool.runStep(
          () -> {
            Window cleansed = Excision.cleansed(window);
            due.forEach(cell -> read(cell, cleansed));
          });
    }
  }

  /** The log takes no more for a listener's sake, so that it stays small. */
  private void read(Watched watched, Window window) {
    boolean logs = isOpen(watched);
    Optional<HeldCell.InWindow> seen = watched.first.cell().lock(window, window);
    seen.ifPresent(
        here -> {
          here.readBch(
              block -> {
                if (logs) {
                  watched.log().add(block);
                }
                watched.outlet.ifPresent(out -> out.add(block));
              });
          watched.outlet.ifPresent(out -> out.give(here.fix()));
        });
  }

  /** A number that is taken, on another carrier, gets a count after it. */
  private String nameOf(CellIdentity identity) {
    long namesakes =
        cells.stream()
            .map(cell -> cell.first.cell().identity())
            .filter(other -> other.mode() == identity.mode() && other.cell() == identity.cell())
            .count();
    return identity.mode().id()
        + "-"
        + identity.cell()
        + (namesakes > 0 ? "-" + (namesakes + 1) : "");
  }

  private boolean isRead(Watched cell) {
    return cell.outlet.isPresent() || isOpen(cell);
  }

  private boolean isOpen(Watched cell) {
    BchDecoder decoder = cell.log().decoder();
    double bound = decoder.hasMib() ? MOST_SECONDS : MOST_SECONDS_WITHOUT_MIB;
    return toTheEnd
        ? !cell.log().isFull()
        : !decoder.isComplete() && readToSeconds - cell.sinceSeconds < bound;
  }
}
