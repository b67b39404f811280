package utra.io;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import utra.core.UtraException;
import utra.core.data.ChannelEstimate;
import utra.core.data.ReceiveListener;
import utra.core.data.ReceivedFrame;
import utra.core.data.ReceivedTti;
import utra.core.data.SentChips;
import utra.core.data.SentFrame;
import utra.core.data.SentTti;
import utra.core.data.TransmitListener;
import utra.io.dump.DumpFiles;
import utra.io.dump.DumpRows;
import utra.io.file.FileNames;
import utra.io.file.IoFailures;

/**
 * Writes the data of one transmission, or of one analysis, as NumPy files with an index, in
 * constant memory. Give it as the listener, and {@link #commit} it after the run.
 *
 * <p>It replaces an earlier dump in its folder, and no other file. Any thread may call it. Once it
 * is committed or closed, it ignores all calls.
 */
public final class Dump implements TransmitListener, ReceiveListener, AutoCloseable {
  private final Path folder;
  private final DumpFiles files;

  /** By cell: those of the newest frame, which share a row of the index. */
  private final Map<String, List<ChannelEstimate>> estimates = new LinkedHashMap<>();

  private boolean ended;

  private interface Step {
    void run() throws IOException;
  }

  private Dump(Path folder, DumpFiles files) {
    this.folder = folder;
    this.files = files;
  }

  /**
   * Makes the folder if it is missing.
   *
   * @throws UtraException if it cannot be written, or has an index.json that is not a dump's
   */
  public static Dump open(Path folder) {
    try {
      return new Dump(folder, new DumpFiles(folder));
    } catch (IOException e) {
      throw UtraException.badInput(
          "cannot write a dump in " + FileNames.quoted(folder) + ": " + IoFailures.reason(e),
          "check the name and the folder's permissions");
    }
  }

  @Override
  public void tti(SentTti tti) {
    write(() -> files.add(DumpRows.of(tti)));
  }

  @Override
  public void tti(ReceivedTti tti) {
    write(() -> files.add(DumpRows.of(tti)));
  }

  @Override
  public void channelFrame(SentFrame frame) {
    write(() -> files.add(DumpRows.of(frame)));
  }

  @Override
  public void channelFrame(ReceivedFrame frame) {
    write(() -> files.add(DumpRows.of(frame)));
  }

  @Override
  public void cellFrame(SentChips chips) {
    write(() -> files.add(DumpRows.of(chips)));
  }

  @Override
  public void channelEstimate(ChannelEstimate estimate) {
    write(
        () -> {
          List<ChannelEstimate> frame =
              estimates.computeIfAbsent(estimate.cell(), cell -> new ArrayList<>());
          if (!frame.isEmpty() && frame.get(0).frame() != estimate.frame()) {
            files.add(DumpRows.of(frame));
            frame.clear();
          }
          frame.add(estimate);
        });
  }

  /**
   * Puts the files in place.
   *
   * @throws UtraException if writing fails, or a file that is not a dump's is in the way
   */
  public void commit() {
    write(
        () -> {
          for (List<ChannelEstimate> frame : estimates.values()) {
            files.add(DumpRows.of(frame));
          }
          files.commit();
          ended = true;
        });
  }

  /** Without a commit, it leaves the folder as it was. */
  @Override
  public void close() {
    write(
        () -> {
          ended = true;
          files.discard();
        });
  }

  private synchronized void write(Step step) {
    try {
      if (!ended) {
        step.run();
      }
    } catch (IOException e) {
      throw IoFailures.writing("the dump in " + FileNames.quoted(folder), e);
    } catch (InvalidPathException e) {
      throw UtraException.badInput(
          "this system cannot name a folder " + FileNames.excerpt(e.getInput()),
          "use a UTF-8 locale, or give the cell and its channels plainer names");
    }
  }
}
