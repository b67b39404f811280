package utra.lab.band;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import utra.core.Mode;
import utra.core.UtraException;
import utra.core.air.Bands;
import utra.core.air.Bands.RfChannel;
import utra.lab.option.Quantity;

/** The channels of a scan, by rising frequency, and what a user must know of their bands. */
public record ChannelRange(List<BandChannel> channels, List<String> warnings) {
  private static final Pattern RANGE =
      Pattern.compile("\\s*(\\d{1,6})(?:\\s*(?:-|:|\\.\\.)\\s*(\\d{1,6}))?\\s*");

  /** Takes a band, UARFCNs written as FIRST-LAST, or both. An empty mode means any. */
  public static ChannelRange of(
      Optional<Mode> mode, Optional<String> band, Optional<String> range) {
    List<RfChannel> channels = channels(mode, band, range);
    return new ChannelRange(BandChannel.of(channels), Bands.warnings(channels));
  }

  private static List<RfChannel> channels(
      Optional<Mode> mode, Optional<String> band, Optional<String> range) {
    if (range.isEmpty()) {
      return Bands.inBand(
          mode,
          band.orElseThrow(
              () ->
                  UtraException.badInput(
                      "nothing to scan was named", "give --band or --uarfcn FIRST-LAST")));
    }
    Matcher numbers = RANGE.matcher(Quantity.folded(range.get()));
    if (!numbers.matches()) {
      throw UtraException.badInput(
          "--uarfcn '" + range.get() + "' is not a range", "write it like 9512-9588");
    }
    int first = Integer.parseInt(numbers.group(1));
    int last = numbers.group(2) == null ? first : Integer.parseInt(numbers.group(2));
    List<RfChannel> inRange = Bands.inRange(mode, first, last);
    if (band.isEmpty()) {
      return inRange;
    }
    List<RfChannel> inBoth =
        Bands.inBand(mode, band.get()).stream()
            .filter(channel -> channel.uarfcn() >= first && channel.uarfcn() <= last)
            .toList();
    if (inBoth.isEmpty()) {
      throw UtraException.badInput(
          "band '" + band.get() + "' has none of these UARFCNs", "leave out --band or --uarfcn");
    }
    return inBoth;
  }
}
