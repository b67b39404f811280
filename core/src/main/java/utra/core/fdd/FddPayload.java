package utra.core.fdd;

import java.util.List;
import utra.core.plan.DataSource;
import utra.core.plan.TransportChannel;

/**
 * What the data fields of a channel carry. A TTI starts in a frame whose number is a multiple of
 * its length (TS 25.212 4.2.14).
 */
public sealed interface FddPayload {
  FddPayload PN9 = new Uncoded(new DataSource.Pn9());
  FddPayload ZEROS = new Uncoded(new DataSource.Pattern("0"));

  /** Bits that run through the codes in order, and on into the next frame. */
  record Uncoded(DataSource data) implements FddPayload {}

  /** The data of TS 25.141's test models: a PN9 that starts anew in each frame of each code. */
  record TestModel() implements FddPayload {}

  /**
   * A CCTrCH.
   *
   * @param flexiblePositions a choice that only the downlink has (TS 25.212 4.2.7.2)
   */
  record Coded(List<TransportChannel> transport, boolean flexiblePositions) implements FddPayload {
    public Coded {
      transport = List.copyOf(transport);
    }

    /** At fixed positions. */
    public static Coded of(TransportChannel... transport) {
      return new Coded(List.of(transport), false);
    }
  }
}
