package utra.sdr.hackrf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import utra.sdr.hackrf.Usb.Fault;

/** Sends requests to one radio, for any thread. Numbers on the wire are little-endian. */
final class Firmware {
  /** The radio's own buffer, unless {@link Request#BUFFER_SIZE} says otherwise. */
  static final int USUAL_BUFFER_BYTES = 32_768;

  private static final int MODE_OFF = 0;
  private static final int TIMEOUT_MILLIS = 250;

  /** A pause of this process looks like a timeout, and every request can safely be repeated. */
  private static final int ATTEMPTS = 3;

  private final Usb.Link link;
  private final int apiVersion;
  private boolean answering = true;
  private boolean closed;

  Firmware(Usb.Link link, int apiVersion) {
    this.link = link;
    this.apiVersion = apiVersion;
  }

  boolean has(Request request) {
    return apiVersion >= request.sinceApi;
  }

  void switchOff() {
    set(Request.MODE, MODE_OFF);
  }

  void set(Request request, int value) {
    exchange(request, value & 0xFFFF, value >>> 16, new byte[0]);
  }

  void set(Request request, boolean on) {
    set(request, on ? 1 : 0);
  }

  void setPair(Request request, int first, int second) {
    byte[] data = new byte[8];
    littleEndian(data).putInt(first).putInt(second);
    exchange(request, 0, 0, data);
  }

  void setGain(Request request, int gainDb) {
    byte[] accepted = new byte[1];
    if (exchange(request, 0, gainDb, accepted) != 1 || accepted[0] == 0) {
      throw Problems.refused(request);
    }
  }

  /** A reply of exactly this length. */
  ByteBuffer read(Request request, int bytes) {
    ByteBuffer reply = readUpTo(request, bytes);
    if (reply.limit() != bytes) {
      throw Problems.refused(request);
    }
    return reply;
  }

  ByteBuffer readUpTo(Request request, int bytes) {
    byte[] data = new byte[bytes];
    return littleEndian(data).limit(exchange(request, 0, 0, data));
  }

  /** After this no request reaches the link, so that it can be closed. */
  synchronized void retire() {
    closed = true;
  }

  private synchronized int exchange(Request request, int value, int index, byte[] data) {
    if (closed) {
      throw Problems.closed();
    }
    for (int attempt = answering ? 1 : ATTEMPTS; ; attempt++) {
      try {
        int moved = link.control(request, value, index, data, TIMEOUT_MILLIS);
        answering = true;
        return moved;
      } catch (UsbFailure e) {
        if (e.fault == Fault.STALLED) {
          throw Problems.refused(request);
        }
        answering = false;
        if (e.fault != Fault.TIMEOUT || attempt == ATTEMPTS) {
          throw Problems.of(e);
        }
      }
    }
  }

  private static ByteBuffer littleEndian(byte[] data) {
    return ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
  }
}
