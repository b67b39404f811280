package utra.rx.result;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.Mode;

/** One cell's codes and channels. */
public interface CellAnalysis {
  Mode mode();

  /** As {@link FoundCell#cell}. */
  int cell();

  /** Its name in the description, if there is one. */
  Optional<String> name();

  /** By slot, then by code. */
  List<ActiveCode> codes();

  /** The described channels; empty without a description. */
  List<ChannelReading> channels();

  /** The measurements of this cell's modulation. */
  default List<Figure> figures() {
    return List.of();
  }

  /** The composite EVM among the figures, if it was measured. */
  default OptionalDouble evmPercent() {
    return figures().stream()
        .filter(figure -> figure.id().equals("evm_percent"))
        .flatMapToDouble(figure -> figure.value().stream())
        .findFirst();
  }

  default List<Plot> plots() {
    return List.of();
  }
}
