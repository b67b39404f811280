package utra.io.mat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import utra.core.SampleSource;
import utra.io.file.BlockStream;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.samples.Encoding;
import utra.io.samples.MagicBytes;
import utra.io.samples.Opening;
import utra.io.samples.ReadRequest;
import utra.io.samples.SignalFacts;
import utra.io.text.TextColumns;

/** Reads a MATLAB file of version 5 to 7, whose numeric variables are loaded whole. */
public final class MatReader {

  private static final String CURE = "save one complex vector, as in save('x.mat', 'x', '-v7')";
  private static final Set<MatlabType> NUMERIC =
      EnumSet.of(
          MatlabType.Double,
          MatlabType.Single,
          MatlabType.Int8,
          MatlabType.UInt8,
          MatlabType.Int16,
          MatlabType.UInt16,
          MatlabType.Int32,
          MatlabType.UInt32,
          MatlabType.Int64);

  private final Opening input;
  private final Map<String, Matrix> variables = new LinkedHashMap<>();

  private MatReader(Opening input) {
    this.input = input;
  }

  public static SampleSource read(Path path, Opening input) {
    InputFiles.requireRegular(path);
    String start = InputFiles.peekText(path, 0, 16);
    if (start.startsWith("MATLAB 7.3") || start.startsWith(MagicBytes.HDF5)) {
      throw input.refusal(
          "is an HDF5 file, as MATLAB's -v7.3 writes, which is not supported", CURE);
    }
    MatReader reader = new MatReader(input);
    reader.load(path);
    input.ignoreFormat();
    reader.readFacts();
    List<String> names = input.columns();
    return reader.open(names.isEmpty() ? reader.choose() : names);
  }

  private void load(Path path) {
    Budget budget = new Budget();
    try (Source source = Sources.openStreamingFile(path.toFile())) {
      MatFile file =
          Mat5.newReader(source)
              .setEntryFilter(header -> NUMERIC.contains(header.getType()))
              .setBufferAllocator(budget)
              .disableSubsystemProcessing()
              .readMat();
      for (MatFile.Entry entry : file.getEntries()) {
        if (entry.getValue() instanceof Matrix matrix
            && matrix.getNumDimensions() == 2
            && matrix.getNumRows() > 0
            && matrix.getNumCols() > 0) {
          variables.put(entry.getName(), matrix);
        }
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (budget.isSpent()) {
        throw input.refusal(
            "has variables that need over half of the memory",
            "allow more, as in UTRA_JAVA_OPTS=-Xmx8g, or write raw samples with fwrite");
      }
      // The library believes each length that it reads, and fails in many ways on a wrong one.
      throw input.refusal("is damaged, or is no MAT file of version 5 to 7", CURE);
    }
  }

  private void readFacts() {
    ReadRequest given = input.given();
    input.state(
        given.sampleRateHz() != null
            ? 0
            : scalar("fs|sampl(e|ing)?_?rate|samp_rate|xdelta", "--rate", 1e5),
        given.centreFrequencyHz() != null
            ? 0
            : scalar(
                "fc|(input|cent(er|re)_?)(center|freq(uency)?)",
                "--freq",
                SignalFacts.LOWEST_FREQUENCY_HZ));
  }

  /** In Hz, or 0. A value under {@code lowestHz} is in some other unit. */
  private double scalar(String names, String flag, double lowestHz) {
    List<String> found =
        matching(names).stream().filter(name -> variable(name).getNumElements() == 1).toList();
    if (found.size() != 1) {
      return 0;
    }
    String name = found.get(0);
    double value = variable(name).getDouble(0);
    // Keysight and Tektronix analysers state the time between samples.
    double hz = name.equalsIgnoreCase("xdelta") ? Math.rint(1e3 / value) / 1e3 : value;
    if (!(hz >= lowestHz && hz <= SignalFacts.HIGHEST_HZ)) {
      return 0;
    }
    input.warn(
        flag
            + " "
            + Opening.mega(hz)
            + "M is taken from the variable "
            + name
            + "; the flag overrides it");
    return hz;
  }

  private List<String> choose() {
    List<String> pair = new ArrayList<>(matching(TextColumns.I_NAMES));
    pair.addAll(matching(TextColumns.Q_NAMES));
    pair.removeIf(name -> variable(name).getNumElements() < 2);
    List<String> whole =
        variables.keySet().stream()
            .filter(name -> holdsIq(variable(name), pair.size() == 2))
            .toList();
    if (whole.size() > 1 || (whole.isEmpty() && pair.size() != 2)) {
      throw whole.isEmpty()
          ? input.refusal(
              "has no complex or N x 2 variable outside a struct or a cell",
              CURE + ", or name two real ones with --iq")
          : input.refusal(
              "has several variables that may be the samples: " + listed(whole),
              "name one with --iq");
    }
    List<String> chosen = whole.isEmpty() ? pair : whole;
    if (variables.size() > 1) {
      input.warn("the samples are taken from " + listed(chosen) + "; --iq names other variables");
    }
    return chosen;
  }

  /** Beside vectors that are named I and Q, two real columns are something else. */
  private static boolean holdsIq(Matrix matrix, boolean hasNamedPair) {
    return matrix.getNumElements() > 2
        && (matrix.isComplex() || (width(matrix) == 2 && !hasNamedPair));
  }

  private SampleSource open(List<String> names) {
    Matrix first = variable(names.get(0));
    int length = Math.max(first.getNumRows(), first.getNumCols());
    if (names.size() == 2) {
      Matrix second = variable(names.get(1));
      if (first.isComplex()
          || second.isComplex()
          || width(first) != 1
          || width(second) != 1
          || second.getNumElements() != length) {
        throw input.refusal("has no two real vectors of one length in " + listed(names), CURE);
      }
      return open(length, scaled(first, first::getDouble), scaled(second, second::getDouble));
    }
    if (first.isComplex()) {
      int channel = input.channel(width(first));
      return open(
          length,
          scaled(first, n -> first.getDouble(index(first, n, channel))),
          scaled(first, n -> first.getImaginaryDouble(index(first, n, channel))));
    }
    if (width(first) != 2) {
      throw input.refusal("has neither complex numbers nor two columns in " + listed(names), CURE);
    }
    return open(
        length,
        scaled(first, n -> first.getDouble(index(first, n, 0))),
        scaled(first, n -> first.getDouble(index(first, n, 1))));
  }

  private SampleSource open(int length, IntToDoubleFunction i, IntToDoubleFunction q) {
    InputStream floats =
        new BlockStream(() -> {}) {
          private int next;

          @Override
          protected void fill(ByteBuffer empty) {
            for (; next < length && empty.hasRemaining(); next++) {
              empty.putFloat((float) i.applyAsDouble(next)).putFloat((float) q.applyAsDouble(next));
            }
          }
        };
    return input.open(() -> floats, Encoding.CF32, 1, 8L * length);
  }

  /** An integer type's range is full scale, as in a raw file. */
  private static IntToDoubleFunction scaled(Matrix matrix, IntToDoubleFunction values) {
    return switch (matrix.getType()) {
      case Int8 -> n -> values.applyAsDouble(n) / 0x1p7;
      case Int16 -> n -> values.applyAsDouble(n) / 0x1p15;
      case Int32 -> n -> values.applyAsDouble(n) / 0x1p31;
      case UInt8 -> n -> values.applyAsDouble(n) / 127.5 - 1;
      case UInt16 -> n -> values.applyAsDouble(n) / 0x1p15 - 1;
      case UInt32 -> n -> values.applyAsDouble(n) / 0x1p31 - 1;
      default -> values;
    };
  }

  private static int width(Matrix matrix) {
    return Math.min(matrix.getNumRows(), matrix.getNumCols());
  }

  /** Time runs along the longer axis, and MATLAB stores by columns. */
  private static int index(Matrix matrix, int sample, int lane) {
    int rows = matrix.getNumRows();
    return rows >= matrix.getNumCols() ? lane * rows + sample : sample * rows + lane;
  }

  private Matrix variable(String name) {
    Matrix matrix = variables.get(name);
    if (matrix == null) {
      throw input.refusal(
          "has no numeric variable " + FileNames.excerpt(name),
          variables.isEmpty() ? CURE : "give --iq one of " + listed(variables.keySet()));
    }
    if ((long) matrix.getNumRows() * matrix.getNumCols() != matrix.getNumElements()) {
      throw input.refusal("is damaged in " + FileNames.excerpt(name), CURE);
    }
    return matrix;
  }

  private List<String> matching(String names) {
    return variables.keySet().stream().filter(name -> name.matches("(?i)" + names)).toList();
  }

  private static String listed(Collection<String> names) {
    return names.stream().limit(8).map(FileNames::excerpt).collect(Collectors.joining(", "));
  }

  /** Lets the variables take half of the heap. */
  private static final class Budget implements BufferAllocator {
    /** What a variable costs besides its numbers. */
    private static final int OVERHEAD_BYTES = 1024;

    private long leftBytes = Runtime.getRuntime().maxMemory() / 2;

    @Override
    public ByteBuffer allocate(int bytes) {
      leftBytes -= (long) bytes + OVERHEAD_BYTES;
      if (isSpent()) {
        throw new IllegalStateException(); // The library hides what is thrown here.
      }
      return ByteBuffer.allocate(bytes);
    }

    boolean isSpent() {
      return leftBytes < 0;
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
