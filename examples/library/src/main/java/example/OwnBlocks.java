package example;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import utra.core.data.ReceiveListener;
import utra.core.data.ReceivedTti;
import utra.io.Recordings;
import utra.io.cell.ChannelData;
import utra.io.cell.ScenarioConfig;
import utra.io.cell.Tdd384CellConfig;
import utra.io.cell.TddChannelConfig;
import utra.io.cell.TransportConfig;
import utra.rx.Analyzer;
import utra.tx.Transmitter;

/** Sends its own transport blocks into a recording, and gets them back. */
public final class OwnBlocks implements ReceiveListener {
  private final List<byte[]> received = new ArrayList<>();

  @Override
  public void tti(ReceivedTti tti) {
    if (tti.transport().equals("dch")) {
      tti.blocks().forEach(block -> received.add(block.bits()));
    }
  }

  public static void main(String[] args) {
    var dch = TransportConfig.named("dch").blockBits(4).blocks(0, 1).data(ChannelData.UNKNOWN);
    var dpch = TddChannelConfig.dpch().slots(2).codes(1).tfciBits(16).transport(dch);
    var scenario = ScenarioConfig.of(Tdd384CellConfig.of(37).channel(dpch)).build();
    List<byte[]> sent = List.of(new byte[] {1, 0, 1, 1}, new byte[] {0, 0, 1, 0});
    var ttis = List.of(sent.subList(0, 1), List.<byte[]>of(), sent.subList(1, 2)).iterator();

    try (var sink = Recordings.writer(Path.of(args[0])).sampleRateHz(7.68e6).open()) {
      var sender = Transmitter.builder(scenario).blocks("37", "dpch", "dch", frame -> ttis.next());
      sender.frames(6).build().run(sink);
    }
    var receiver = new OwnBlocks();
    try (var source = Recordings.reader(Path.of(args[0])).open()) {
      Analyzer.builder().expect(scenario).listener(receiver).build().analyze(source);
    }
    receiver.received.forEach(bits -> System.out.println("Got " + Arrays.toString(bits)));
  }
}
