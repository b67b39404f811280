package utra.sdr.soapy;

import java.nio.ByteBuffer;
import java.util.List;
import utra.core.SampleFormat;
import utra.core.UtraException;
import utra.natives.soapy.SoapyChannel;
import utra.natives.soapy.SoapyChannel.Format;

/**
 * The format of a stream: the device's own where we have it, so that the module converts nothing.
 *
 * @param spareBits how many bits at the top of a cs16 value the converter lacks: 4 for 12 bits
 */
record WireFormat(SampleFormat format, int spareBits) {
  static WireFormat of(SoapyChannel channel) {
    Format own = channel.nativeFormat();
    List<String> offered = channel.formats();
    if (offered.contains(own.name())) {
      if (own.name().equals("CS8") && hasBits(own, 8)) {
        return new WireFormat(SampleFormat.CS8, 0);
      }
      for (int bits = 8; bits <= 16; bits++) {
        if (own.name().equals("CS16") && hasBits(own, bits)) {
          return new WireFormat(SampleFormat.CS16, 16 - bits);
        }
      }
    }
    if (offered.contains("CF32")) {
      return new WireFormat(SampleFormat.CF32, 0);
    }
    throw UtraException.streamFailed(
        "the radio streams only " + offered + ", and its own format is " + own.name(),
        "use a module that offers CF32",
        null);
  }

  String soapyName() {
    return format.name();
  }

  String describe() {
    return format.id() + (spareBits == 0 ? "" : ", " + (16 - spareBits) + " bits");
  }

  /** Scales the first samples of a little-endian buffer to the converter's range. */
  void toDevice(ByteBuffer buffer, int samples) {
    if (spareBits > 0) {
      int top = Short.MAX_VALUE >> spareBits;
      int half = 1 << (spareBits - 1);
      for (int at = 0; at < 4 * samples; at += 2) {
        buffer.putShort(at, (short) Math.min(top, (buffer.getShort(at) + half) >> spareBits));
      }
    }
  }

  /** The converter's top value becomes that of cs16, so that clipping is seen. */
  void fromDevice(ByteBuffer buffer, int samples) {
    if (spareBits > 0) {
      int top = Short.MAX_VALUE >> spareBits;
      for (int at = 0; at < 4 * samples; at += 2) {
        int value = Math.max(buffer.getShort(at), -top - 1);
        buffer.putShort(at, (short) (value >= top ? Short.MAX_VALUE : value << spareBits));
      }
    }
  }

  /** Modules give either 2047 or 2048 for 12 bits. */
  private static boolean hasBits(Format format, int bits) {
    return Math.abs(format.fullScale() - (1 << (bits - 1))) <= 1;
  }
}
