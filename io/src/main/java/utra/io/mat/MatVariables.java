package utra.io.mat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;
import utra.core.UtraException;
import utra.io.samples.Opening;
import utra.io.samples.RecordingLimits;

/** Loads the numeric matrices of a MAT file, under MATLAB's names for them: x, s(2).y or c{1}. */
final class MatVariables {
  static final String CURE = "save one complex vector, as in save('x.mat', 'x', '-v7')";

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

  private static final Set<MatlabType> HOLDERS = EnumSet.of(MatlabType.Structure, MatlabType.Cell);

  private final Map<String, Matrix> matrices = new LinkedHashMap<>();
  private final Budget budget = new Budget();

  private MatVariables() {}

  static Map<String, Matrix> load(Path path, Opening input) {
    try {
      return load(path, input, type -> NUMERIC.contains(type) || HOLDERS.contains(type));
    } catch (UtraException e) {
      // A struct that is too large or too odd to load need not hide the samples beside it.
      Map<String, Matrix> plain = load(path, input, NUMERIC::contains);
      if (plain.values().stream().allMatch(matrix -> matrix.getNumElements() == 1)) {
        throw e;
      }
      return plain;
    }
  }

  private static Map<String, Matrix> load(Path path, Opening input, Predicate<MatlabType> wanted) {
    MatVariables variables = new MatVariables();
    try (Source source = Sources.openStreamingFile(path.toFile())) {
      MatFile file =
          Mat5.newReader(source)
              .setEntryFilter(header -> wanted.test(header.getType()))
              .setBufferAllocator(variables.budget)
              .disableSubsystemProcessing()
              .readMat();
      for (MatFile.Entry entry : file.getEntries()) {
        variables.add(entry.getName(), entry.getValue(), 0);
      }
      return variables.matrices;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      if (variables.budget.isSpent()) {
        throw input.refusal(
            "has variables that need over half of the memory",
            "allow more, as in UTRA_JAVA_OPTS=-Xmx8g, or write raw samples with fwrite");
      }
      // The library believes each length that it reads, and fails in many ways on a wrong one.
      throw input.refusal("is damaged, or is no MAT file of version 5 to 7", CURE);
    }
  }

  private void add(String name, Array value, int depth) {
    if (depth > RecordingLimits.MAT_NESTING) {
      return;
    }
    if (value instanceof Struct struct) {
      for (String field : struct.getFieldNames()) {
        for (int n = 0; n < struct.getNumElements(); n++) {
          String index = struct.getNumElements() == 1 ? "" : "(" + (n + 1) + ")";
          add(name + index + "." + field, struct.get(field, n), depth + 1);
        }
      }
    } else if (value instanceof Cell cell) {
      for (int n = 0; n < cell.getNumElements(); n++) {
        add(name + "{" + (n + 1) + "}", cell.get(n), depth + 1);
      }
    } else if (value instanceof Matrix matrix
        && NUMERIC.contains(matrix.getType())
        && matrix.getNumDimensions() == 2
        && matrix.getNumRows() > 0
        && matrix.getNumCols() > 0) {
      matrices.put(name, matrix);
    }
  }

  /** How many structs and cells lie around the matrix of this name. */
  static long depth(String name) {
    return name.chars().filter(c -> c == '.' || c == '{').count();
  }

  /** The struct that holds it, with its dot; empty at the top. */
  static String holder(String name) {
    return name.substring(0, name.lastIndexOf('.') + 1);
  }

  static String field(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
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
