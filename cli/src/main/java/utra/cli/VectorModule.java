package utra.cli;

import utra.lab.Host;

/**
 * Loads the Vector API into a running JVM. {@code --add-modules} would do it too, but with a
 * warning that no flag silences. This needs the {@code Add-Exports} line of the jar's manifest.
 */
final class VectorModule {
  private VectorModule() {}

  /** Must run before any kernel is chosen. A short job never pays for the loading. */
  static void loadOnDemand() {
    Host.loadVectorApiBy(VectorModule::load);
  }

  private static void load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException | RuntimeException e) {
      // The scalar twins take over, and --version says so.
    }
  }
}
