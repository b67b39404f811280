package utra.core.mix;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import utra.core.UtraException;
import utra.core.air.AirChannel;
import utra.core.air.CellPlan;
import utra.core.air.SignalPlan;
import utra.core.data.BlockSource;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportFormat;
import utra.core.traffic.Cctrch;
import utra.core.traffic.RunSpan;
import utra.core.traffic.SuppliedTraffic;
import utra.core.traffic.Traffic;
import utra.core.traffic.TrafficSource;

/** The caller's sources of blocks, each at its transport channel of a plan. */
public final class BlockSources {
  /** What keeping a TTI costs beside its bits. */
  private static final int TTI_BYTES = 96;

  /** A source, and the names of the transport channel that it fills. */
  public record Named(String cell, String channel, String transport, BlockSource source) {}

  /** The sources of one physical channel, by the index of the transport channel. */
  private record Filled(String title, AirChannel channel, Map<Integer, BlockSource> sources) {}

  private final Map<Cctrch, Filled> filled = new HashMap<>();

  /** Refuses a name that the plan lacks, and a payload that neither it nor a source gives. */
  public BlockSources(SignalPlan plan, List<Named> sources) {
    sources.forEach(source -> place(plan, source));
    plan.cells().forEach(cell -> cell.dataChannels().forEach(this::requireData));
  }

  /** New traffic for one run. No source is asked before a frame is made. */
  public TrafficSource forRun(RunSpan span) {
    span.length().ifPresent(this::requireMemory);
    Map<Cctrch, Traffic> supplied = new HashMap<>();
    filled.forEach(
        (cctrch, one) ->
            supplied.put(
                cctrch,
                new SuppliedTraffic(
                    cctrch, one.sources(), one.title(), one.channel().frames(), span)));
    return cctrch -> supplied.getOrDefault(cctrch, cctrch.traffic());
  }

  private void place(SignalPlan plan, Named named) {
    CellPlan cell = find("cell", named.cell(), plan.cells(), one -> one.placed().name());
    List<AirChannel> coded =
        cell.dataChannels().stream().filter(one -> one.coding().isPresent()).toList();
    AirChannel channel = find("coded channel", named.channel(), coded, AirChannel::name);
    Cctrch cctrch = channel.coding().orElseThrow();
    List<TransportChannel> all = cctrch.chain().set().channels();
    int index =
        all.indexOf(find("transport channel", named.transport(), all, TransportChannel::name));
    String title = cell.placed().name() + "/" + channel.name();
    Filled one = filled.computeIfAbsent(cctrch, key -> new Filled(title, channel, new HashMap<>()));
    if (one.sources().put(index, named.source()) != null) {
      throw UtraException.badInput(
          title + "/" + all.get(index).name() + " has two sources of blocks", "give it one");
    }
  }

  private static <T> T find(String what, String name, List<T> all, Function<T, String> nameOf) {
    return all.stream()
        .filter(one -> nameOf.apply(one).equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                UtraException.badInput(
                    "blocks are given for the " + what + " '" + name + "', and there is none",
                    "name one of " + all.stream().map(nameOf).toList()));
  }

  private void requireData(AirChannel channel) {
    String cure = "give it data, such as \"pn9\" or { file = \"bits.bin\" }";
    String fault = " has unknown data, which can be received but not sent";
    if (channel.hasUnknownBits()) {
      throw channel.origin().refusal("channel " + channel.name() + fault, "", cure);
    }
    for (Cctrch cctrch : channel.coding().stream().toList()) {
      List<TransportChannel> all = cctrch.chain().set().channels();
      Filled one = filled.get(cctrch);
      for (int i = 0; i < all.size(); i++) {
        TransportChannel transport = all.get(i);
        if (transport.isUnknown() && (one == null || !one.sources().containsKey(i))) {
          throw transport.refusal(
              "of " + channel.name() + fault, "", cure + ", or in Java a BlockSource");
        }
      }
    }
  }

  /** A loop keeps all its blocks. */
  private void requireMemory(long frames) {
    double bytes = 0;
    for (Map.Entry<Cctrch, Filled> entry : filled.entrySet()) {
      for (int index : entry.getValue().sources().keySet()) {
        TransportChannel channel = entry.getKey().chain().set().channels().get(index);
        int bits = channel.formats().stream().mapToInt(TransportFormat::bits).max().orElseThrow();
        bytes += 10.0 * frames / channel.ttiMs() * (TTI_BYTES + bits / 8.0);
      }
    }
    if (bytes > Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 2)) {
      throw UtraException.badInput(
          "a run of a set length keeps all its blocks, and those of "
              + frames
              + " frames could fill over half the heap, or 2 GB",
          "send fewer frames, or set no length and stop the run");
    }
  }
}
