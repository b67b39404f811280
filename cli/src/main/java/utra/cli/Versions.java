package utra.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import utra.lab.Host;

/** What runs, and on what. */
final class Versions {
  private Versions() {}

  /** For {@code --version}. */
  static List<String> lines() {
    return List.of("utra " + utra(), "Java " + Runtime.version(), "Kernels: " + kernels());
  }

  /** It names neither the computer nor its user. */
  static Map<String, String> forBugReport() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("utra", utra());
    facts.put("Java", Runtime.version() + ", " + System.getProperty("java.vendor"));
    facts.put("Kernels", kernels());
    facts.put(
        "OS",
        String.join(
            " ",
            System.getProperty("os.name"),
            System.getProperty("os.version"),
            System.getProperty("os.arch")));
    facts.put("Cores", Integer.toString(Runtime.getRuntime().availableProcessors()));
    return facts;
  }

  private static String utra() {
    String version = Versions.class.getPackage().getImplementationVersion();
    return version == null ? "(not packaged)" : version;
  }

  private static String kernels() {
    OptionalInt vectorBits = Host.vectorBits();
    return vectorBits.isPresent()
        ? "vector, " + vectorBits.getAsInt() + " bits"
        : "scalar (this JVM offers no usable Vector API)";
  }
}
