package utra.io.cellfile;

import java.util.List;
import utra.core.plan.FramePattern;

/**
 * The keys that a channel's table has in every mode: its direction, and the frames that it uses.
 */
final class ChannelKeys {
  static final String HEADER = "[[cell.channel]]";

  static final Choices<Boolean> DIRECTIONS = Choices.of("downlink", "uplink");

  static final List<String> FRAME_KEYS = List.of("period_frames", "offset_frames", "length_frames");

  private ChannelKeys() {}

  static FramePattern frames(Section section) {
    if (section.has("offset_frames") || section.has("length_frames")) {
      section.require("period_frames", "8");
    }
    return new FramePattern(
        section.integer("period_frames", 1),
        section.integer("offset_frames", 0),
        section.integer("length_frames", 1));
  }

  static void writeFrames(FramePattern frames, TomlText out) {
    if (!frames.equals(FramePattern.ALWAYS)) {
      out.number("period_frames", frames.period())
          .number("offset_frames", frames.offset())
          .number("length_frames", frames.length());
    }
  }
}
