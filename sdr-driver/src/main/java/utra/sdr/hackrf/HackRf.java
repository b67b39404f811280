package utra.sdr.hackrf;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import utra.core.UtraException;
import utra.sdr.Capabilities;
import utra.sdr.HostClock;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSink;
import utra.sdr.RadioSource;

/** A claimed HackRF. Until it is closed, a shutdown hook stands ready to switch it off. */
final class HackRf implements Radio {
  private final Usb usb;
  private final Usb.Link link;
  private final Firmware firmware;
  private final HostClock clock;
  private final Board board;
  private final int bufferBytes;
  private final Thread hook = new Thread(this::release, "utra-hackrf-off");
  private volatile @Nullable BulkStream stream;
  private boolean hasSent;
  private boolean closed;
  private @Nullable UtraException stillOn;

  /** Once this has returned, the bus and the link are the radio's to close. */
  HackRf(Usb usb, Usb.Link link, Usb.Identity identity, String serial, HostClock clock) {
    this.usb = usb;
    this.link = link;
    this.clock = clock;
    link.claim();
    firmware = new Firmware(link, identity.apiVersion());
    firmware.switchOff();
    // Asking also tells the firmware that this host flushes the buffer itself.
    bufferBytes =
        firmware.has(Request.BUFFER_SIZE)
            ? firmware.read(Request.BUFFER_SIZE, 4).getInt()
            : Firmware.USUAL_BUFFER_BYTES;
    board = Board.read(identity, serial, firmware);
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      throw Problems.closed();
    }
  }

  @Override
  public RadioInfo info() {
    return board.info();
  }

  @Override
  public Capabilities capabilities() {
    return board.capabilities();
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!firmware.has(Request.COUNTERS)) {
      warnings.add(
          "the HackRF has old firmware ("
              + board.firmwareName()
              + "), which counts no underruns or overruns, and repeats its last samples on air for"
              + " ever if this program is killed; update it to 2022.09.1 or later");
    }
    BulkStream last = stream;
    if (last != null && last.status().lossEstimated()) {
      warnings.add(
          "the HackRF's counters did not give the length of every gap, so the count of lost samples"
              + " is an estimate from this computer's clock, and frame timing may have moved");
    }
    return List.copyOf(warnings);
  }

  @Override
  public synchronized RadioSink transmit(RadioSettings settings) {
    HackRfTuning tuning = prepare(Direction.SEND, settings);
    HackRfSink sink = new HackRfSink(link, firmware, tuning, bufferBytes, clock);
    hasSent = true;
    stream = sink;
    sink.launch();
    return sink;
  }

  @Override
  public synchronized RadioSource receive(RadioSettings settings) {
    HackRfSource source =
        new HackRfSource(link, firmware, prepare(Direction.RECEIVE, settings), clock);
    stream = source;
    source.launch();
    source.start();
    return source;
  }

  private HackRfTuning prepare(Direction direction, RadioSettings settings) {
    BulkStream last = stream;
    if (last != null) {
      if (!last.hasEnded()) {
        throw Problems.halfDuplex();
      }
      last.close();
    }
    HackRfTuning tuning = new HackRfTuning(direction, settings, board);
    // Not at opening, so that such a radio can still be switched off.
    if (!board.usb().highSpeed()) {
      throw Problems.fullSpeed();
    }
    tuning.sendTo(firmware);
    return tuning;
  }

  /** Throws if a radio that has transmitted is still there, and could not be switched off. */
  @Override
  public synchronized void close() {
    release();
    UtraException failure = stillOn;
    stillOn = null;
    if (failure != null) {
      throw failure;
    }
  }

  /** A second caller waits for the first, so that neither ends the JVM while the radio is on. */
  private synchronized void release() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      BulkStream last = stream;
      if (last != null) {
        last.close();
      }
    } finally {
      switchOff();
      firmware.retire();
      link.close();
      usb.close();
      removeHook();
    }
  }

  private void switchOff() {
    try {
      firmware.switchOff();
    } catch (UtraException e) {
      if (hasSent && !Problems.isUnplugged(e)) {
        stillOn = Problems.stillOn(e);
      }
    }
  }

  private boolean removeHook() {
    try {
      return Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      return false;
    }
  }
}
