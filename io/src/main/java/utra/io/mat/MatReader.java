package utra.io.mat;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import us.hebi.matlab.mat.types.Matrix;
import utra.core.SampleSource;
import utra.io.file.BlockStream;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.file.ShrinkWatch;
import utra.io.samples.Encoding;
import utra.io.samples.HeaderFacts;
import utra.io.samples.Opening;
import utra.io.text.TextColumns;

/** Reads a MATLAB file of version 5 to 7, whose numeric variables are loaded whole. */
public final class MatReader {

  private static final String CURE = MatVariables.CURE;

  /** A lower rate is in some other unit than Hz. */
  private static final double LOWEST_RATE_HZ = 1e5;

  /** A vector so many times shorter than another is a setting, such as a filter's taps. */
  private static final int SETTING_RATIO = 100;

  private final Opening input;
  private final Map<String, Matrix> variables;

  private MatReader(Path path, Opening input) {
    this.input = input;
    variables = MatVariables.load(path, input);
  }

  public static SampleSource read(Path path, Opening input) {
    long bytes = InputFiles.requireRegular(path);
    MatReader reader;
    try {
      reader = new MatReader(path, input);
    } finally {
      // The library takes an early end for damage, or for the last variable.
      ShrinkWatch.requireStill(path, bytes);
    }
    input.ignoreFormat();
    List<String> asked = input.columns();
    List<String> names = asked.isEmpty() ? reader.choose() : asked;
    reader.readFacts(MatVariables.holder(names.get(0)));
    return reader.open(names);
  }

  /** The scalars beside the samples beat those elsewhere, and then the least nested do. */
  private void readFacts(String holder) {
    HeaderFacts facts = new HeaderFacts(LOWEST_RATE_HZ);
    variables.forEach(
        (name, matrix) -> {
          if (matrix.getNumElements() == 1) {
            long rank = MatVariables.holder(name).equals(holder) ? 0 : 1 + MatVariables.depth(name);
            facts.add(MatVariables.field(name), variable(name).getDouble(0), rank);
          }
        });
    facts.state(input);
    if (input.given().sampleRateHz() == null) {
      facts.rate().ifPresent(rate -> warnOf("--rate", rate));
    }
    if (input.given().centreFrequencyHz() == null) {
      facts.centre().ifPresent(centre -> warnOf("--freq", centre));
    }
  }

  private void warnOf(String flag, HeaderFacts.Fact fact) {
    input.warn(
        flag
            + " "
            + Opening.mega(fact.hz())
            + "M is taken from the variable "
            + fact.name()
            + "; the flag overrides it");
  }

  /** The least nested of the variables that can be the samples. */
  private List<String> choose() {
    long longest =
        variables.keySet().stream()
            .filter(name -> holdsIq(variable(name), false) || isNamed(name, TextColumns.I_NAMES))
            .mapToLong(name -> variable(name).getNumElements())
            .max()
            .orElse(0);
    Map<Long, List<String>> byDepth =
        variables.keySet().stream()
            .filter(name -> variable(name).getNumElements() > Math.max(1, longest / SETTING_RATIO))
            .collect(Collectors.groupingBy(MatVariables::depth, TreeMap::new, Collectors.toList()));
    for (List<String> level : byDepth.values()) {
      List<String> chosen = chooseAmong(level);
      if (!chosen.isEmpty()) {
        if (variables.size() > 1) {
          input.warn(
              "the samples are taken from " + listed(chosen) + "; --iq names other variables");
        }
        return chosen;
      }
    }
    throw input.refusal(
        "has no complex or N x 2 variable", CURE + ", or name two real ones with --iq");
  }

  private List<String> chooseAmong(List<String> names) {
    List<String> pair =
        Stream.of(TextColumns.I_NAMES, TextColumns.Q_NAMES)
            .flatMap(part -> names.stream().filter(name -> isNamed(name, part)))
            .toList();
    boolean hasPair =
        pair.size() == 2
            && isNamed(pair.get(0), TextColumns.I_NAMES)
            && isNamed(pair.get(1), TextColumns.Q_NAMES);
    List<String> whole = names.stream().filter(name -> holdsIq(variable(name), hasPair)).toList();
    if (whole.size() > 1) {
      throw input.refusal(
          "has several variables that may be the samples: " + listed(whole), "name one with --iq");
    }
    return whole.isEmpty() && hasPair ? pair : whole;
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

  private static boolean isNamed(String name, String names) {
    return MatVariables.field(name).matches("(?i)" + names);
  }

  private static String listed(Collection<String> names) {
    return names.stream().limit(8).map(FileNames::excerpt).collect(Collectors.joining(", "));
  }
}
