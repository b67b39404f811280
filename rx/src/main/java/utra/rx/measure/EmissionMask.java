package utra.rx.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import utra.dsp.kernel.Buffers;

/**
 * A base station's spectrum emission mask.
 *
 * @param sections each has a figure of its own
 * @param outer the range that goes on from the mask's end to the band's edge, if that is further
 * @param byBand the second mask of those bands that have one, by their names
 */
public record EmissionMask(List<Section> sections, Section outer, Map<String, Section> byBand) {
  public static final double NARROW_FILTER_HZ = 30e3;
  public static final double WIDE_FILTER_HZ = 1e6;

  /** The most power in a filter at an offset, from a carrier of some power. */
  public interface Level {
    double dbm(double offsetHz, double powerDbm);
  }

  /** The offsets are those of the filter's centre from the carrier. */
  public record Range(double fromHz, double toHz, double filterHz, Level level) {
    /** The last is just short of the end, which belongs to the next range. */
    public double[] offsetsHz(double stepHz) {
      int steps = (int) Math.ceil((toHz - fromHz) / stepHz);
      double[] offsetsHz = Buffers.STEP.doubles(steps + 1);
      Arrays.setAll(offsetsHz, i -> fromHz + (toHz - 1 - fromHz) * i / steps);
      return offsetsHz;
    }

    public Range upTo(double endHz) {
      return new Range(fromHz, endHz, filterHz, level);
    }
  }

  /** {@code id} is that of its figure. The ranges rise. */
  public record Section(String id, List<Range> ranges, Requirement marginDb) {
    /** Only the minimum requirement of a mask is known. */
    public static Section of(String id, String source, Range... ranges) {
      return new Section(id, List.of(ranges), Requirement.ofMinimum(0, source));
    }

    public Range last() {
      return ranges.get(ranges.size() - 1);
    }
  }

  /** The table that both modes of 3.84 Mcps have. */
  public static EmissionMask ofFiveMegahertz(String source, Map<String, Section> byBand) {
    Range near =
        new Range(
            2.515e6,
            4e6,
            NARROW_FILTER_HZ,
            (hz, dbm) -> bounded(dbm, 31, 39) - 53 - 15 * bounded(hz / 1e6 - 2.715, 0, 0.8));
    Range middle = new Range(4e6, 8e6, WIDE_FILTER_HZ, (hz, dbm) -> bounded(dbm, 31, 39) - 52);
    Range far = new Range(8e6, 12.5e6, WIDE_FILTER_HZ, (hz, dbm) -> bounded(dbm, 31, 43) - 56);
    return new EmissionMask(
        List.of(
            Section.of("mask_near_margin_db", source, near),
            Section.of("mask_middle_margin_db", source, middle),
            Section.of("mask_far_margin_db", source, far)),
        beyond(far, source),
        byBand);
  }

  /** The last range of a mask, from its end on. */
  public static Section beyond(Range last, String source) {
    return Section.of(
        "mask_outer_margin_db",
        source,
        new Range(last.toHz, Double.POSITIVE_INFINITY, last.filterHz, last.level));
  }

  /** Each row of the tables follows the power between two bounds, and is fixed outside them. */
  public static double bounded(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }
}
