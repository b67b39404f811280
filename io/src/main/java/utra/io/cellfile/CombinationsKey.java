package utra.io.cellfile;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import utra.core.coding.CombinationSet;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportFormat;
import utra.core.traffic.Combinations;
import utra.io.toml.TypedValues;

/**
 * The key {@code combinations}: a channel's transport format combinations, in the order of their
 * TFCIs. Each names a format of each transport channel, by its number of blocks or as "1x39".
 */
final class CombinationsKey {
  static final String KEY = "combinations";

  private static final int MOST_BLOCKS = 512;
  private static final Pattern FORMAT =
      Pattern.compile("\\s*(\\d{1,3})\\s*[x×*]\\s*(\\d{1,7})\\s*", Pattern.CASE_INSENSITIVE);

  private CombinationsKey() {}

  /** The same transport channels, each with its part of the physical channel's list. */
  static List<TransportChannel> read(Section section, List<TransportChannel> channels) {
    section.refuseUnless(
        !channels.isEmpty(), List.of(KEY), "a channel with " + TransportKeys.HEADER);
    if (!section.has(KEY)) {
      return channels;
    }
    List<List<Object>> rows = rows(section, channels.size());
    List<TransportChannel> listed = new ArrayList<>();
    for (TransportChannel channel : channels) {
      int column = listed.size();
      List<TransportFormat> own = channel.formats();
      List<TransportFormat> byTfci =
          rows.stream().map(row -> format(section, row.get(column), channel.name(), own)).toList();
      listed.add(channel.withListed(new TransportChannel.Listed(byTfci, section.originOf(KEY))));
    }
    return listed;
  }

  /** A lone combination needs no list, unless the file gave one. */
  static void write(List<TransportChannel> channels, TomlText out) {
    CombinationSet set = Combinations.of(channels, channels.get(0).origin());
    if (set.size() == 1 && set.source() != CombinationSet.Source.LIST) {
      return;
    }
    List<Boolean> oneSize = channels.stream().map(one -> hasOneSize(one.formats())).toList();
    List<String> rows = new ArrayList<>();
    for (int tfci = 0; tfci < set.size(); tfci++) {
      List<TransportFormat> formats = set.formats(tfci);
      rows.add(
          TomlText.list(
              IntStream.range(0, formats.size())
                  .mapToObj(
                      i ->
                          oneSize.get(i) || formats.get(i).blocks() == 0
                              ? formats.get(i).blocks()
                              : TomlText.quoted(formats.get(i).toString()))
                  .toList()));
    }
    out.raw(KEY, TomlText.list(rows));
  }

  static boolean hasOneSize(List<TransportFormat> formats) {
    return formats.stream().mapToInt(TransportFormat::blockBits).distinct().count() == 1;
  }

  /** With one transport channel, a combination needs no brackets of its own. */
  private static List<List<Object>> rows(Section section, int channels) {
    List<List<Object>> rows =
        section.items(KEY).stream()
            .map(item -> item instanceof List<?> row ? List.<Object>copyOf(row) : List.of(item))
            .toList();
    if (rows.isEmpty()) {
      throw section.refusal(KEY, "is empty", "list them, as in [[0, 0], [1, 0]], or remove it");
    }
    for (int tfci = 0; tfci < rows.size(); tfci++) {
      if (rows.get(tfci).size() != channels) {
        throw section.refusal(
            KEY,
            "has a list of " + rows.get(tfci).size() + " for TFCI " + tfci,
            "give each combination a list of "
                + channels
                + ": the number of blocks of each transport channel");
      }
    }
    section.allowance().addNumbers(rows.size() * channels, section.originOf(KEY));
    return rows;
  }

  private static TransportFormat format(
      Section section, Object item, String channel, List<TransportFormat> own) {
    Matcher spelt = FORMAT.matcher(TypedValues.folded(item.toString()));
    if (item instanceof String && spelt.matches()) {
      return new TransportFormat(
          Integer.parseInt(spelt.group(1)), Integer.parseInt(spelt.group(2)));
    }
    String wanted = "0 to " + MOST_BLOCKS + " blocks, or blocks and their bits as in \"1x39\"";
    int blocks =
        (int)
            section
                .whole(KEY, item, 0, MOST_BLOCKS)
                .orElseThrow(() -> section.misfit(KEY, item, wanted));
    if (blocks == 0 || hasOneSize(own)) {
      return new TransportFormat(blocks, own.get(0).blockBits());
    }
    List<TransportFormat> meant = own.stream().filter(one -> one.blocks() == blocks).toList();
    if (meant.size() != 1) {
      TransportFormat example = new TransportFormat(blocks, own.get(0).blockBits());
      throw section.refusal(
          KEY,
          "does not say which size the " + blocks + " of " + channel + " has",
          "write the blocks with their bits, as in \"" + example + "\"");
    }
    return meant.get(0);
  }
}
