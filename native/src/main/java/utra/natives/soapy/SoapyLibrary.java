package utra.natives.soapy;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.Structure;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import utra.natives.StandardOutput;

/** The C library, and how its results are read and freed. A size_t is a Java long. */
final class SoapyLibrary implements Soapy {
  /** The first is the name that a system has without the development package. */
  private static final List<String> NAMES =
      List.of(
          "libSoapySDR.so.0.8",
          "SoapySDR",
          "/opt/homebrew/lib/libSoapySDR.dylib",
          "/usr/local/lib/libSoapySDR.dylib");

  private static final String ENCODING = "UTF-8";
  private static final int LOG_WARNING = 4;
  private static final int KWARGS_BYTES = 24;

  private static @Nullable SoapyLibrary loaded;

  private final NativeLibrary library;
  private final BlockingQueue<String> log = new ArrayBlockingQueue<>(16);

  /** A field, so that it outlives the C pointer to it. */
  private final LogHandler logHandler = this::logged;

  /** SoapySDRLogHandler. */
  public interface LogHandler extends Callback {
    void invoke(int level, String message);
  }

  /** SoapySDRKwargs, as a function returns it. */
  @Structure.FieldOrder({"size", "keys", "values"})
  public static final class Kwargs extends Structure implements Structure.ByValue {
    public long size;
    public @Nullable Pointer keys;
    public @Nullable Pointer values;
  }

  private SoapyLibrary(NativeLibrary library) {
    this.library = library;
  }

  static synchronized SoapyLibrary load() {
    if (loaded == null) {
      SoapyLibrary found = new SoapyLibrary(locate());
      String abi = found.call(String.class, "SoapySDR_getABIVersion");
      if (!abi.startsWith("0.8")) {
        throw failure("its interface has version " + abi + ", not 0.8");
      }
      StandardOutput.reserveForJava();
      found.call(void.class, "SoapySDR_setLogLevel", LOG_WARNING);
      found.call(void.class, "SoapySDR_registerLogHandler", found.logHandler);
      loaded = found;
    }
    return loaded;
  }

  @Override
  public List<Map<String, String>> find(String args) {
    long[] count = {0};
    Pointer list = checked(Pointer.class, "enumerateStrArgs", args, count);
    List<Map<String, String>> found = new ArrayList<>();
    for (long i = 0; i < count[0]; i++) {
      found.add(pairs(list.share(i * KWARGS_BYTES)));
    }
    call(void.class, "SoapySDRKwargsList_clear", list, count[0]);
    return found;
  }

  @Override
  public SoapyDevice open(String args) {
    return new NativeDevice(this, checked(Pointer.class, "makeStrArgs", args));
  }

  @Override
  public List<String> modules() {
    return texts(count -> call(Pointer.class, "SoapySDR_listModules", count)).stream()
        .map(path -> new File(path).getName())
        .toList();
  }

  @Override
  public List<String> takeLog() {
    List<String> lines = new ArrayList<>();
    log.drainTo(lines);
    return lines;
  }

  @SuppressWarnings("unchecked") // JNA boxes a primitive result, which Class.cast would refuse.
  <T> T call(Class<T> result, String name, Object... args) {
    return (T) library.getFunction(name).invoke(result, args);
  }

  /** Calls a SoapySDRDevice function, which leaves a module's exception with the thread. */
  <T> T checked(Class<T> result, String name, Object... args) {
    T value = call(result, "SoapySDRDevice_" + name, args);
    if (call(int.class, "SoapySDRDevice_lastStatus") != 0) {
      throw failure(call(String.class, "SoapySDRDevice_lastError"));
    }
    return value;
  }

  String text(@Nullable Pointer owned) {
    if (owned == null) {
      return "";
    }
    String text = owned.getString(0, ENCODING);
    free(owned);
    return text;
  }

  /** The function takes the place for the length of its result. */
  List<String> texts(Function<Object, Pointer> function) {
    long[] count = {0};
    Pointer owned = function.apply(count);
    if (owned == null) {
      return List.of();
    }
    List<String> texts = Arrays.asList(owned.getStringArray(0, (int) count[0], ENCODING));
    call(void.class, "SoapySDRStrings_clear", new long[] {Pointer.nativeValue(owned)}, count[0]);
    return texts;
  }

  Map<String, String> pairs(Kwargs owned) {
    Map<String, String> pairs = pairs(owned.getPointer());
    call(void.class, "SoapySDRKwargs_clear", owned.getPointer());
    return pairs;
  }

  void free(Pointer owned) {
    call(void.class, "SoapySDR_free", owned);
  }

  static UncheckedIOException failure(String reason) {
    return new UncheckedIOException(reason, new IOException(reason));
  }

  private static Map<String, String> pairs(Pointer kwargs) {
    Map<String, String> pairs = new TreeMap<>();
    for (long i = 0; i < kwargs.getLong(0); i++) {
      pairs.put(
          kwargs.getPointer(8).getPointer(8 * i).getString(0, ENCODING),
          kwargs.getPointer(16).getPointer(8 * i).getString(0, ENCODING));
    }
    return pairs;
  }

  /** The letters U and O pass any log level, and are dropped here. */
  private void logged(int level, String message) {
    if (level <= LOG_WARNING && !log.contains(message.strip())) {
      log.offer(message.strip());
    }
  }

  private static NativeLibrary locate() {
    try {
      if (Native.SIZE_T_SIZE != Long.BYTES) {
        throw failure("it needs a 64-bit Java");
      }
    } catch (LinkageError e) {
      throw failure("JNA does not load (" + e.getMessage() + ")");
    }
    String chosen = System.getProperty("utra.soapy.library");
    for (String name : chosen == null ? NAMES : List.of(chosen)) {
      try {
        NativeLibrary library =
            NativeLibrary.getInstance(name, Map.of(Library.OPTION_STRING_ENCODING, ENCODING));
        library.getFunction("SoapySDR_getABIVersion");
        return library;
      } catch (UnsatisfiedLinkError e) {
        // The next name may do.
      }
    }
    throw failure((chosen == null ? "its library" : chosen) + " was not found");
  }
}
