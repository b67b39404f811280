package utra.sdr.soapy;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.OptionalLong;
import utra.natives.soapy.SoapyDevice;
import utra.natives.soapy.SoapyStream;
import utra.sdr.stream.Backlog;
import utra.sdr.stream.DeviceClock;
import utra.sdr.stream.PaceMeter;
import utra.sdr.stream.SendTimeline;
import utra.sdr.stream.SendTimeline.Skip;
import utra.sdr.stream.TrueRate;

/** The streaming thread's end of a transmitter: it writes to the module, and reads its reports. */
final class Playout implements AutoCloseable {
  private static final int MAX_EVENTS = 64;

  /** SoapyPlutoSDR answers a failed push with the log level SOAPY_SDR_ERROR, which is no count. */
  private static final int PLUTO_ERROR = 3;

  /** So many, in a row or with no wait for the radio among them, are not the ends of buffers. */
  private static final int MAX_PLUTO_ERRORS = 16;

  private final OpenChannel link;
  private final SoapyStream stream;
  private final int chunkSamples;
  private final ByteBuffer silence;
  private final Backlog backlog;
  private final PaceMeter meter;
  private final SendTimeline timeline;
  private OptionalLong burstNs = OptionalLong.empty();
  private boolean onAir;
  private int plutoErrors;
  private int lastCount;

  Playout(OpenChannel link, SoapyStream stream, Backlog backlog) {
    this.link = link;
    this.stream = stream;
    this.backlog = backlog;
    chunkSamples = link.chunkSamples(stream);
    silence = link.newChunk(chunkSamples);
    meter = PaceMeter.ofSender(link.rateHz(), link.clock());
    timeline = new SendTimeline(link.rateHz(), meter, backlog, link.clock());
  }

  int chunkSamples() {
    return chunkSamples;
  }

  SendTimeline timeline() {
    return timeline;
  }

  /** {@code timekeeper} is the device, if its clock may be used. */
  void start(Optional<SoapyDevice> timekeeper) {
    stream.activate();
    Optional<SoapyDevice> timed = timekeeper.filter(this::keepsTime);
    if (timed.isPresent()) {
      long originNs = timeline.startTimed(timed.get()::timeNs, link.setUp().deviceRateHz());
      burstNs = OptionalLong.of(originNs);
    } else {
      timeline.startNow();
    }
  }

  /** Fails once the radio's pace is sure to be wrong. */
  void send(ByteBuffer chunk, int samples) {
    long began = link.clock().nanos();
    boolean starved = write(chunk, samples, false);
    if (link.pump().isStopping()) {
      return;
    }
    starved |= hasReportedShortfall();
    timeline.wrote(samples, link.clock().nanos() - began, starved);
    if (!onAir) {
      onAir = true;
      link.pump().whileOn(link.setUp().gains()::putInForce);
      timeline.onAir();
    }
    Optional<TrueRate> verdict = meter.verdict();
    if (verdict.isPresent()) {
      throw verdict.get().failure();
    }
  }

  void sendSilence() {
    send(silence, chunkSamples);
  }

  /** After an underflow, what to skip so that the sample after {@code position} is on time. */
  Optional<Skip> catchUp(long position) {
    Optional<Skip> skip = timeline.skipAt(position);
    if (skip.isPresent() && skip.get().resumeNs().isPresent()) {
      write(silence, 1, true);
      burstNs = skip.get().resumeNs();
    }
    return skip;
  }

  /**
   * Pushes the last samples out with silence, through buffers that the backlog cannot see. While
   * the pace is in doubt it goes on, so that a short run on a slow link fails too.
   */
  void drain() {
    long unseenNanos = (long) (1e9 * Math.max(0.1, 8 * chunkSamples / link.rateHz()));
    long endNanos = backlog.nanosAtPart(0) + unseenNanos;
    while (!link.pump().isStopping()) {
      long overNanos = link.clock().nanos() - endNanos;
      if (overNanos >= 0 && (overNanos > PaceMeter.VERDICT_NANOS || !meter.isInDoubt())) {
        break;
      }
      sendSilence();
    }
    write(silence, 1, true);
  }

  @Override
  public void close() {
    meter.close();
  }

  private boolean write(ByteBuffer chunk, int samples, boolean endsBurst) {
    boolean starved = false;
    int done = 0;
    while (done < samples && !link.pump().isStopping()) {
      long began = link.clock().nanos();
      chunk.clear().position(done * link.sampleBytes());
      int count = stream.write(chunk, samples - done, burstNs, endsBurst, Pump.TIMEOUT_US);
      link.pump().note(isPlutoFailure(count, began) ? SoapyStream.STREAM_ERROR : count, began);
      starved |= isShortfall(count);
      if (count > 0) {
        done += count;
        burstNs = OptionalLong.empty();
      }
    }
    return starved;
  }

  private boolean isPlutoFailure(int count, long beganNanos) {
    boolean waited = (link.clock().nanos() - beganNanos) * link.rateHz() / 1e9 > chunkSamples / 2.0;
    if (waited && (count != PLUTO_ERROR || lastCount != PLUTO_ERROR)) {
      plutoErrors = 0;
    }
    lastCount = count;
    plutoErrors += count == PLUTO_ERROR ? 1 : 0;
    return plutoErrors > MAX_PLUTO_ERRORS;
  }

  private boolean hasReportedShortfall() {
    boolean starved = false;
    for (int i = 0; i < MAX_EVENTS; i++) {
      int event = stream.nextEvent();
      if (event == SoapyStream.TIMEOUT || event == SoapyStream.NOT_SUPPORTED) {
        break;
      }
      starved |= isShortfall(event);
    }
    return starved;
  }

  private static boolean isShortfall(int code) {
    return code == SoapyStream.UNDERFLOW
        || code == SoapyStream.TIME_ERROR
        || code == SoapyStream.CORRUPTION;
  }

  private boolean keepsTime(SoapyDevice device) {
    if (!device.hasTime()) {
      return false;
    }
    DeviceClock.Pace pace = DeviceClock.test(device::timeNs, link.clock());
    if (pace == DeviceClock.Pace.WRONG) {
      link.warnings()
          .accept(
              "the radio's clock does not keep this computer's pace, so it is sent no timestamps");
    }
    return pace == DeviceClock.Pace.SOUND;
  }
}
