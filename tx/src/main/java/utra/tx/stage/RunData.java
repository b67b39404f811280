package utra.tx.stage;

import java.util.Optional;
import utra.core.data.TransmitListener;
import utra.core.traffic.TrafficSource;

/** Where one run's blocks come from, and who is told of what it sends. */
public record RunData(TrafficSource traffic, Optional<TransmitListener> listener) {}
