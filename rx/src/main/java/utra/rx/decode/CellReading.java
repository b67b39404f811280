package utra.rx.decode;

import java.util.List;
import java.util.Optional;
import utra.core.Mode;
import utra.rx.result.ActiveCode;
import utra.rx.result.CellAnalysis;
import utra.rx.result.ChannelReading;

/** The value behind a {@link CellAnalysis}. */
public record CellReading(
    Mode mode,
    int cell,
    Optional<String> name,
    List<ActiveCode> codes,
    List<ChannelReading> channels)
    implements CellAnalysis {

  /** The value behind an {@link ActiveCode}. */
  public record Code(int slot, int spreadingFactor, int code, String modulation, double powerDb)
      implements ActiveCode {}
}
