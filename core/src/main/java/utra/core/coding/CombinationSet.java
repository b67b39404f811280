package utra.core.coding;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportFormat;

/** The transport format combination set of a CCTrCH, in the order of its TFCIs. Immutable. */
public final class CombinationSet {
  /** Where a set comes from, which decides how a user makes it smaller. */
  public enum Source {
    SCHEDULES("use fewer different numbers of blocks"),
    ALL("list only those that the signal has, with 'combinations'"),
    LIST("list fewer combinations");

    private final String cure;

    Source(String cure) {
      this.cure = cure;
    }

    public String cureOfTooMany() {
      return cure;
    }
  }

  /** Stands for the TFI of a channel that may have any format. */
  public static final int ANY = -1;

  private final List<TransportChannel> channels;
  private final List<FormatSet> formatSets;
  private final int[][] tfis;
  private final Source source;
  private final Origin origin;

  /**
   * @param channels each has passed {@link TransportRules}
   * @param combinations by TFCI, the TFI of each channel
   * @param origin of the physical channel
   */
  public CombinationSet(
      List<TransportChannel> channels,
      List<List<Integer>> combinations,
      Source source,
      Origin origin) {
    this.channels = List.copyOf(channels);
    this.source = source;
    this.origin = origin;
    formatSets = channels.stream().map(FormatSet::new).toList();
    tfis =
        combinations.stream()
            .map(row -> row.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
  }

  /** How many values of the TFCI are in use, from 0 up. */
  public int size() {
    return tfis.length;
  }

  public List<TransportChannel> channels() {
    return channels;
  }

  public Source source() {
    return source;
  }

  /** The place of a channel's format among {@link TransportChannel#formats}. */
  public int tfi(int tfci, int transportChannel) {
    return tfis[tfci][transportChannel];
  }

  public TransportFormat format(int tfci, int transportChannel) {
    return formatSets.get(transportChannel).sizes(tfi(tfci, transportChannel)).format();
  }

  /** The format of each channel. */
  public List<TransportFormat> formats(int tfci) {
    return IntStream.range(0, channels.size()).mapToObj(i -> format(tfci, i)).toList();
  }

  /** By TFCI, the calculated combinations that signal the set (TS 25.331 14.10). */
  public List<Integer> ctfcs() {
    return IntStream.range(0, size()).mapToObj(this::ctfc).toList();
  }

  /** The lowest TFCI that has these TFIs, of which some may be {@link #ANY}; -1 if none has. */
  public int firstWith(int[] wanted) {
    for (int tfci = 0; tfci < tfis.length; tfci++) {
      int i = 0;
      while (i < wanted.length && (wanted[i] == ANY || wanted[i] == tfis[tfci][i])) {
        i++;
      }
      if (i == wanted.length) {
        return tfci;
      }
    }
    return -1;
  }

  /** For messages, such as "2x336 on dtch with 1x100 on dcch". It leaves out {@link #ANY}. */
  public String text(int[] wanted) {
    return IntStream.range(0, wanted.length)
        .filter(i -> wanted[i] != ANY)
        .mapToObj(
            i -> formatSets.get(i).sizes(wanted[i]).format() + " on " + channels.get(i).name())
        .collect(Collectors.joining(" with "));
  }

  String text(int tfci) {
    return text(tfis[tfci]);
  }

  Origin origin() {
    return origin;
  }

  List<FormatSet> formatSets() {
    return formatSets;
  }

  private int ctfc(int tfci) {
    long value = 0;
    for (int i = channels.size() - 1; i >= 0; i--) {
      value = Math.min(Integer.MAX_VALUE, value * formatSets.get(i).size() + tfi(tfci, i));
    }
    return (int) value;
  }
}
