package utra.cli.output;

import java.util.OptionalDouble;
import utra.core.Edition;
import utra.lab.live.Scan;
import utra.rx.result.ChannelPath;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;

/** A search result for programs: one line. A value that is not known is left out. */
final class SearchJson {
  private SearchJson() {}

  static String render(SearchResult result, boolean withSignalTime, OptionalDouble ppmToUse) {
    return new JsonObject()
        .put("signal_s", withSignalTime ? result.signalSeconds() : Double.NaN, 6)
        .put("cells", result.cells(), SearchJson::cell)
        .put("ppm_to_use", ppmToUse, 3)
        .put("warnings", result.warnings())
        .put("diagnosis", result.diagnosis())
        .line();
  }

  static String render(Scan.Result scan) {
    return new JsonObject()
        .put("cells", scan.cells(), SearchJson::onChannel)
        .put("channels_searched", scan.channelsSearched())
        .put("warnings", scan.warnings())
        .line();
  }

  static JsonObject cell(FoundCell cell) {
    return new JsonObject()
        .put("mode", cell.mode().id())
        .put("cell", cell.cell())
        .put("cell_alternative", cell.cellAlternative())
        .put("code_group", cell.codeGroup())
        .put("edition", cell.edition().map(Edition::id))
        .put("sch_case", cell.schCase())
        .put("sch_bits", cell.schBits())
        .put("timing_s", cell.timingSeconds(), 10)
        .put("sfn_odd", cell.sfnOdd())
        .put("sfn", cell.sfn())
        .put("plmn", cell.plmn())
        .put("freq_offset_hz", cell.frequencyOffsetHz(), 1)
        .put("clock_ppm", cell.clockPpm(), 3)
        .put("rscp_dbfs", cell.rscpDbfs(), 2)
        .put("ec_io_db", cell.ecIoDb(), 2)
        .put("iq_swapped", cell.iqSwapped())
        .put("paths", cell.paths(), SearchJson::path);
  }

  private static JsonObject onChannel(Scan.OnChannel found) {
    return new JsonObject()
        .put("band", found.channel().band())
        .put("uarfcn", found.channel().uarfcn())
        .put("freq_hz", found.channel().frequencyHz(), 1)
        .putAll(cell(found.cell()));
  }

  private static JsonObject path(ChannelPath path) {
    return new JsonObject()
        .put("delay_chips", path.delayChips(), 3)
        .put("power_db", path.powerDb(), 2);
  }
}
