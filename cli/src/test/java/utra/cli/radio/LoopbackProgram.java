package utra.cli.radio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.OptionalLong;
import utra.natives.soapy.Soapy;
import utra.natives.soapy.SoapyChannel;
import utra.natives.soapy.SoapyChannel.Quantity;
import utra.natives.soapy.SoapyDevice;
import utra.natives.soapy.SoapyDevice.Direction;
import utra.natives.soapy.SoapyStream;

/**
 * Sends numbered samples from a set time on, with no driver, and prints how many came back at their
 * own time. Its arguments are the device, the rate and the number of samples.
 */
final class LoopbackProgram {
  private static final int BLOCK = 16384;
  private static final long LEAD_NS = 300_000_000;
  private static final long TIMEOUT_US = 100_000;

  private final ByteBuffer block =
      ByteBuffer.allocateDirect(4 * BLOCK).order(ByteOrder.nativeOrder());
  private final double rateHz;
  private final long total;
  private final SoapyStream tx;
  private final SoapyStream rx;
  private final long startNs;
  private long sent;
  private long heardUntil;
  private long heardOnTime;

  private LoopbackProgram(SoapyDevice device, double rateHz, long total) {
    this.rateHz = rateHz;
    this.total = total;
    tx = open(device.channel(Direction.TX, 0));
    rx = open(device.channel(Direction.RX, 0));
    tx.activate();
    rx.activate();
    startNs = device.timeNs() + LEAD_NS;
  }

  public static void main(String[] args) {
    SoapyDevice device = Soapy.load().open(args[0]);
    LoopbackProgram loop =
        new LoopbackProgram(device, Double.parseDouble(args[1]), Long.parseLong(args[2]));
    while (loop.heardUntil < loop.total) {
      loop.sendWhileThereIsRoom();
      loop.receive();
    }
    System.out.println(loop.heardOnTime);
    loop.tx.close();
    loop.rx.close();
    device.close();
  }

  private SoapyStream open(SoapyChannel channel) {
    channel.set(Quantity.SAMPLE_RATE, rateHz);
    return channel.openStream("CS16", Map.of());
  }

  /** Never silence, and within twelve bits. */
  private static int numbered(long sample) {
    return (int) (1 + sample % 2003) << 16 | (int) (sample % 2039);
  }

  private void sendWhileThereIsRoom() {
    for (int taken = BLOCK; taken == BLOCK && sent < total; sent += Math.max(taken, 0)) {
      int count = (int) Math.min(BLOCK, total - sent);
      for (int k = 0; k < count; k++) {
        block.putInt(4 * k, numbered(sent + k));
      }
      OptionalLong when = sent == 0 ? OptionalLong.of(startNs) : OptionalLong.empty();
      taken = tx.write(block, count, when, sent + count == total, 0);
    }
  }

  private void receive() {
    int count = rx.read(block, BLOCK, TIMEOUT_US);
    if (count > 0) {
      long first = Math.round((rx.readTimeNs().orElseThrow() - startNs) * rateHz / 1e9);
      for (int k = 0; k < count; k++) {
        heardOnTime += first + k >= 0 && block.getInt(4 * k) == numbered(first + k) ? 1 : 0;
      }
      heardUntil = first + count;
    }
  }
}
