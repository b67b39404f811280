package utra.cli.output;

import static utra.lab.text.Decimals.count;
import static utra.lab.text.Decimals.fixed;

import java.util.ArrayList;
import java.util.List;
import utra.lab.band.BandChannel;
import utra.lab.live.Scan;

/** A scan's progress, and its table of cells. */
public final class ScanReport {
  private static final int BAR_WIDTH = 24;

  private final Printer printer;
  private final List<BandChannel> channels;
  private final boolean redraw;

  public ScanReport(Printer printer, List<BandChannel> channels, boolean redraw) {
    this.printer = printer;
    this.channels = channels;
    this.redraw = redraw;
  }

  public void begin() {
    printer.status(
        "Scanning "
            + count(channels.size(), "channel")
            + " from "
            + channels.get(0).megahertz()
            + " to "
            + channels.get(channels.size() - 1).megahertz());
  }

  public void progress(BandChannel channel, int done, int cells) {
    String line =
        ProgressBar.bar((double) done / channels.size(), BAR_WIDTH)
            + done
            + "/"
            + channels.size()
            + ", "
            + channel.megahertz()
            + ", "
            + count(cells, "cell");
    if (redraw) {
      printer.redraw(line);
    }
  }

  public void print(Scan.Result result, boolean json) {
    if (json) {
      printer.result(List.of(SearchJson.render(result)));
      return;
    }
    result.warnings().forEach(printer::warning);
    List<String> lines = new ArrayList<>();
    String cells = result.cells().isEmpty() ? "No cell" : count(result.cells().size(), "cell");
    lines.add(cells + " on " + count(result.channelsSearched(), "channel"));
    if (!result.cells().isEmpty()) {
      Table<Scan.OnChannel> table =
          new Table<>(result.cells())
              .column("Band", "", found -> found.channel().band())
              .column("UARFCN", "", found -> Integer.toString(found.channel().uarfcn()))
              .column("Carrier", "MHz", found -> fixed(found.channel().frequencyHz() / 1e6, 1));
      lines.add("");
      lines.addAll(
          SearchText.withCellColumns(table, Scan.OnChannel::cell)
              .column("Offset", "Hz", found -> fixed(found.cell().frequencyOffsetHz(), 0))
              .lines());
    }
    printer.result(lines);
  }
}
