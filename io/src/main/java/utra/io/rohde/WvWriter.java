package utra.io.rohde;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import utra.core.SampleSink;
import utra.dsp.Decibels;
import utra.io.file.FileNames;
import utra.io.file.GrowingFile;
import utra.io.samples.ContainerSink;
import utra.io.samples.Encoding;
import utra.io.samples.RecordingFormat;
import utra.io.samples.SignalFacts;

/** Writes the waveform of an R&amp;S generator: the values of cs16, and their level offsets. */
public final class WvWriter implements RecordingFormat {
  /** The generator's 0 dB, for the magnitude of I and Q together. */
  private static final double FULL_SCALE = 32767;

  private static final int LONGEST_COMMENT = 200;

  /** Holds the longest comment and numbers, and leaves EMPTYTAG a length of three digits. */
  private static final int HEADER_BYTES = 640;

  @Override
  public SampleSink write(Path path, SignalFacts given) {
    SignalFacts facts = given.heldBy("a .wv file", Encoding.CS16);
    // A checksum of 0 tells the generator not to check.
    StringBuilder tags = new StringBuilder("{TYPE: SMU-WV,0}");
    String description = facts.description();
    if (description != null) {
      String comment = description.replaceAll("[^ -~]|[{}#]", " ");
      tags.append(
          tag("COMMENT", comment.substring(0, Math.min(comment.length(), LONGEST_COMMENT))));
    }
    tags.append(
        tag("CLOCK", SignalFacts.plainHz(facts.requireSampleRateHz(FileNames.quoted(path)))));
    facts.frequencyHz().ifPresent(hz -> tags.append(tag(WvReader.CENTRE, SignalFacts.plainHz(hz))));
    return ContainerSink.open(path, facts, new Waveform(tags.toString()));
  }

  private static String tag(String name, String text) {
    return "{" + name + ":" + text + "}";
  }

  private static final class Waveform implements ContainerSink.Contents {
    private final String fixedTags;
    private double energy;
    private long peakPower;

    Waveform(String fixedTags) {
      this.fixedTags = fixedTags;
    }

    @Override
    public void put(byte[] bytes, int count, OutputStream out) throws IOException {
      out.write(bytes, 0, count); // Samples that did not fit must not count in the levels.
      ByteBuffer values = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      long sum = 0;
      for (int at = 0; at < count; at += 4) {
        long i = values.getShort(at);
        long q = values.getShort(at + 2);
        long power = i * i + q * q;
        sum += power;
        peakPower = Math.max(peakPower, power);
      }
      energy += (double) sum;
    }

    @Override
    public byte[] header(long samples) {
      String levels = offset(energy / samples) + "," + offset((double) peakPower);
      String before =
          fixedTags + tag("LEVEL OFFS", levels) + tag("SAMPLES", Long.toString(samples));
      String after = "{WAVEFORM-" + (4 * samples + 1) + ":#";
      int blanks = HEADER_BYTES - before.length() - after.length() - "{EMPTYTAG-123:#}".length();
      String padding = tag("EMPTYTAG-" + (blanks + 1), "#" + " ".repeat(blanks));
      return (before + padding + after).getBytes(StandardCharsets.US_ASCII);
    }

    /** In dB under full scale. Silence has no level, and gets 0. */
    private static String offset(double power) {
      double db = power > 0 ? Decibels.ofPower(FULL_SCALE * FULL_SCALE / power) : 0;
      return String.format(Locale.ROOT, "%.6f", db);
    }

    @Override
    public void makeRoom(long samples, long coming, GrowingFile file) throws IOException {
      finish(coming, file.from(HEADER_BYTES + 4 * coming));
    }

    @Override
    public void finish(long samples, OutputStream out) throws IOException {
      out.write('}');
    }
  }
}
