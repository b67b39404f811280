package utra.io.mat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import utra.io.file.Destination;
import utra.io.file.FileNames;
import utra.io.file.GrowingFile;
import utra.io.file.IoFailures;
import utra.io.file.KeptFiles;
import utra.io.samples.Encoding;
import utra.io.samples.InPlaceSink;
import utra.io.samples.KeepingSink;
import utra.io.samples.Kept;
import utra.io.samples.SignalFacts;
import utra.io.sigmf.SigmfRecording;
import utra.io.sigmf.SigmfWriter;

/**
 * A MAT file of samples that cannot be made again. All its real parts come before the imaginary
 * ones, so it cannot grow. The samples wait in a SigMF pair, which is what a crash leaves.
 */
final class SpooledMat implements KeepingSink {
  private static final int BLOCK_SAMPLES = 1 << 15;

  /** A limit on a file's size may leave no room for the header. This much gives way to it. */
  private static final int MOST_DROPPED_BYTES = 1024;

  private final Path path;
  private final LongFunction<byte[]> header;
  private final long mostSamples;
  private final InPlaceSink spool;
  private final int sampleBytes;
  private long taken;
  private Optional<Kept> kept = Optional.empty();
  private boolean ended;

  SpooledMat(Path path, SignalFacts facts, LongFunction<byte[]> header, long mostBytes) {
    this.path = path;
    this.header = header;
    Path near = Files.isSymbolicLink(path) ? Destination.of(path).target() : path;
    spool =
        SigmfWriter.inPlace(
            near.resolveSibling(near.getFileName() + "." + SigmfRecording.META), facts);
    sampleBytes = spool.format().bytesPerSample();
    mostSamples = mostBytes / sampleBytes;
  }

  @Override
  public Encoding encoding() {
    return spool.encoding();
  }

  @Override
  public double sampleRateHz() {
    return spool.sampleRateHz();
  }

  @Override
  public Optional<Path> interimName() {
    return Optional.of(spool.name());
  }

  @Override
  public boolean write(byte[] bytes, int samples) {
    int fitting = (int) Math.min(samples, mostSamples - taken);
    spool.write(bytes, fitting);
    taken += fitting;
    if (fitting < samples) {
      throw MatWriter.tooLong(path);
    }
    return true;
  }

  @Override
  public void commit() {
    try {
      KeptFiles files = pack();
      if (kept.map(Kept::samples).orElse(0L) < taken) {
        throw new IOException("it would pass the limit on a file's size");
      }
      files.replaceOlder();
    } catch (IOException e) {
      throw IoFailures.writing(FileNames.quoted(path), e);
    }
  }

  @Override
  public Optional<Kept> keep() {
    if (!ended && spool.keep().isPresent()) {
      try {
        pack();
      } catch (IOException e) {
        // The pair is what is kept.
      }
    }
    return kept;
  }

  private KeptFiles pack() throws IOException {
    ended = true;
    kept = spool.keep();
    long spooled = kept.map(Kept::samples).orElse(0L);
    Path data = FileNames.withExtension(spool.name(), SigmfRecording.DATA);
    KeptFiles files = KeptFiles.create(path, List.of(path));
    try (GrowingFile from = new GrowingFile(data)) {
      long samples = makeRoom(spooled, files.file(0));
      move(samples, from, files.file(0));
      files.close();
      kept = Optional.of(new Kept(Optional.of(files.name()), samples));
    } catch (IOException e) {
      long left = Files.size(data) / sampleBytes;
      kept = kept.map(pair -> new Kept(pair.name(), left));
      if (left == spooled) {
        files.delete();
      } else { // The rest is in the MAT file alone.
        files.close();
      }
      throw e;
    }
    Files.deleteIfExists(data);
    Files.deleteIfExists(spool.name());
    return files;
  }

  /** Returns how many samples the file may hold. */
  private long makeRoom(long spooled, GrowingFile to) throws IOException {
    for (long samples = spooled; ; samples--) {
      try {
        to.setLength(imaginaryAt(samples) + partBytes(samples));
        return samples;
      } catch (IOException e) {
        if (samples <= 1 || (spooled - samples) * sampleBytes >= MOST_DROPPED_BYTES) {
          throw e;
        }
      }
    }
  }

  private long partBytes(long samples) {
    int bytes = (int) (samples * sampleBytes / 2);
    return (long) bytes + MatWriter.padding(bytes);
  }

  private long imaginaryAt(long samples) {
    return header.apply(samples).length + partBytes(samples) + MatWriter.TAG_BYTES;
  }

  /** From the end, so that on a full disk the spool can give back the room that the file takes. */
  private void move(long samples, GrowingFile from, GrowingFile to) throws IOException {
    byte[] start = header.apply(samples);
    long imaginaryAt = imaginaryAt(samples);
    to.write(0, new byte[start.length]); // Takes its room, but is no MAT file yet.
    // Both parts have the same tag, with which the header ends.
    to.write(
        imaginaryAt - MatWriter.TAG_BYTES,
        Arrays.copyOfRange(start, start.length - MatWriter.TAG_BYTES, start.length));
    byte[] block = new byte[BLOCK_SAMPLES * sampleBytes];
    byte[] parts = new byte[block.length];
    for (long end = samples * sampleBytes; end > 0; ) {
      int count = (int) Math.min(block.length, end);
      end -= count;
      from.read(end, block, count);
      MatWriter.split(block, count, sampleBytes / 2, parts);
      long realAt = start.length + end / 2;
      try {
        writeParts(parts, count / 2, to, realAt, imaginaryAt + end / 2);
      } catch (IOException full) {
        to.write(0, start);
        from.setLength(end);
        writeParts(parts, count / 2, to, realAt, imaginaryAt + end / 2);
      }
    }
    to.write(0, start);
  }

  private static void writeParts(
      byte[] parts, int half, GrowingFile to, long realAt, long imaginaryAt) throws IOException {
    to.from(realAt).write(parts, 0, half);
    to.from(imaginaryAt).write(parts, half, half);
  }

  @Override
  public void close() {
    keep();
  }
}
