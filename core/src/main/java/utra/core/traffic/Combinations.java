package utra.core.traffic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import utra.core.coding.CombinationSet;
import utra.core.coding.CombinationSet.Source;
import utra.core.coding.Tfci;
import utra.core.coding.TransportRules;
import utra.core.plan.Multiples;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;

/**
 * Finds the combination set that a description means. A list gives the TFCIs in its own order.
 * Without one, the set is what the schedules bring about or, if a payload is unknown, every
 * combination. The TFCIs then count by rising TFIs, with the first channel's changing fastest.
 */
public final class Combinations {
  private static final int LONGEST_SCHEDULE_FRAMES = 1 << 16;
  private static final int MOST = Tfci.capacity(32);

  private Combinations() {}

  /** Checks the channels, and their list if they have one. */
  public static CombinationSet of(List<TransportChannel> channels, Origin origin) {
    channels.forEach(TransportRules::check);
    Source source;
    List<List<Integer>> rows;
    if (channels.stream().anyMatch(channel -> !channel.listed().byTfci().isEmpty())) {
      source = Source.LIST;
      rows = listed(channels);
    } else if (channels.stream().anyMatch(TransportChannel::isUnknown)) {
      source = Source.ALL;
      rows = all(channels, origin);
    } else {
      source = Source.SCHEDULES;
      List<BlockSchedule> schedules = channels.stream().map(BlockSchedule::new).toList();
      rows =
          scheduled(schedules, origin).stream().distinct().sorted(Combinations::compare).toList();
    }
    if (rows.size() > MOST) {
      throw origin.refusal(
          "there are " + rows.size() + " transport format combinations, and a TFCI has 1024 values",
          "TS 25.212 4.3.3, TS 25.222 4.3.1",
          source.cureOfTooMany());
    }
    return new CombinationSet(channels, rows, source, origin);
  }

  /** The TFI of each channel in each frame, until the schedules repeat. */
  static List<List<Integer>> scheduled(List<BlockSchedule> schedules, Origin origin) {
    long frames = 1;
    for (BlockSchedule schedule : schedules) {
      frames = Multiples.leastCommon(frames, schedule.periodFrames());
      if (frames > LONGEST_SCHEDULE_FRAMES) {
        throw origin.refusal(
            "the block schedules do not repeat within " + LONGEST_SCHEDULE_FRAMES + " frames",
            "",
            "give the transport channels schedules of the same length");
      }
    }
    Map<List<Integer>, List<Integer>> shared = new HashMap<>();
    return IntStream.range(0, (int) frames)
        .mapToObj(frame -> schedules.stream().map(schedule -> schedule.tfi(frame)).toList())
        .map(row -> shared.computeIfAbsent(row, first -> first))
        .toList();
  }

  private static List<List<Integer>> listed(List<TransportChannel> channels) {
    Origin origin = channels.get(0).listed().origin();
    int size = channels.get(0).listed().byTfci().size();
    if (channels.stream().anyMatch(channel -> channel.listed().byTfci().size() != size)) {
      throw origin.refusal(
          "the list of combinations leaves out a transport channel",
          "",
          "give each combination one format for each transport channel");
    }
    List<List<Integer>> columns =
        channels.stream()
            .map(one -> one.listed().byTfci().stream().map(one.formats()::indexOf).toList())
            .toList();
    List<List<Integer>> rows = new ArrayList<>();
    Map<List<Integer>, Integer> tfcis = new HashMap<>();
    for (int tfci = 0; tfci < size; tfci++) {
      int at = tfci;
      rows.add(columns.stream().map(column -> column.get(at)).toList());
      Integer earlier = tfcis.put(rows.get(tfci), tfci);
      if (earlier != null) {
        throw origin.refusal(
            "the combinations of TFCI " + earlier + " and TFCI " + tfci + " are the same",
            "",
            "list each combination once");
      }
    }
    return rows;
  }

  private static List<List<Integer>> all(List<TransportChannel> channels, Origin origin) {
    List<List<Integer>> rows = List.of(List.of());
    for (TransportChannel channel : channels) {
      int formats = channel.formats().size();
      if ((long) rows.size() * formats > MOST) {
        throw origin.refusal(
            "with unknown data every combination of formats has a TFCI, and there are over 1024",
            "TS 25.212 4.3.3, TS 25.222 4.3.1",
            Source.ALL.cureOfTooMany());
      }
      List<List<Integer>> longer = new ArrayList<>();
      for (int tfi = 0; tfi < formats; tfi++) {
        for (List<Integer> row : rows) {
          List<Integer> copy = new ArrayList<>(row);
          copy.add(tfi);
          longer.add(copy);
        }
      }
      rows = longer;
    }
    return rows;
  }

  private static int compare(List<Integer> a, List<Integer> b) {
    for (int i = a.size() - 1; i >= 0; i--) {
      int order = a.get(i).compareTo(b.get(i));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
