package utra.rx.cell;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import utra.core.Mode;
import utra.rx.result.ActiveCode;
import utra.rx.result.CellAnalysis;
import utra.rx.result.ChannelReading;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/** The value behind a {@link CellAnalysis}. */
public record CellReading(
    Mode mode,
    int cell,
    Optional<String> name,
    List<ActiveCode> codes,
    List<ChannelReading> channels,
    List<Figure> figures,
    List<Plot> plots)
    implements CellAnalysis {

  /** The value behind an {@link ActiveCode}. */
  public record Code(
      int slot,
      int spreadingFactor,
      int code,
      String modulation,
      double powerDb,
      OptionalDouble evmPercent,
      OptionalInt midamble,
      OptionalInt scramblingCode)
      implements ActiveCode {
    /** Of a code of which no more is known. */
    public Code(int slot, int spreadingFactor, int code, String modulation, double powerDb) {
      this(
          slot,
          spreadingFactor,
          code,
          modulation,
          powerDb,
          OptionalDouble.empty(),
          OptionalInt.empty(),
          OptionalInt.empty());
    }

    /** Another code's facts, with what a measurement adds. */
    public static Code measured(ActiveCode of, OptionalDouble evmPercent, OptionalInt midamble) {
      return new Code(
          of.slot(),
          of.spreadingFactor(),
          of.code(),
          of.modulation(),
          of.powerDb(),
          evmPercent,
          midamble,
          of.scramblingCode());
    }
  }
}
