package utra.tx;

import java.util.ArrayList;
import java.util.List;
import utra.core.SampleFormat;
import utra.core.data.Sent;
import utra.core.data.SentChips;
import utra.core.data.SentFrame;
import utra.core.data.SentTti;
import utra.core.data.TransmitListener;
import utra.io.CellFiles;

/** One run: its samples, and all that its listener was told. */
final class Heard implements TransmitListener {
  final List<Sent> all = new ArrayList<>();
  final MemorySink sink = new MemorySink(SampleFormat.CF32, 7.68e6);

  /** For a file with one cell, which is named "c". */
  static Transmitter.Builder sending(String mode, String cellKeys) {
    String text = "mode = \"%s\"\n[[cell]]\nname = \"c\"\n%s".formatted(mode, cellKeys);
    return Transmitter.builder(CellFiles.parse(text, "cell.toml"));
  }

  static Heard of(Transmitter.Builder settings) {
    Heard heard = new Heard();
    settings.listener(heard).build().run(heard.sink);
    return heard;
  }

  @Override
  public void tti(SentTti tti) {
    all.add(tti);
  }

  @Override
  public void channelFrame(SentFrame frame) {
    all.add(frame);
  }

  @Override
  public void cellFrame(SentChips chips) {
    all.add(chips);
  }

  <T> List<T> each(Class<T> type) {
    return all.stream().filter(type::isInstance).map(type::cast).toList();
  }

  List<SentTti> ttis(String transport) {
    return each(SentTti.class).stream().filter(tti -> tti.transport().equals(transport)).toList();
  }

  List<SentFrame> frames(String channel) {
    return each(SentFrame.class).stream().filter(one -> one.channel().equals(channel)).toList();
  }
}
