package utra.lab;

import java.nio.file.Path;
import java.util.OptionalInt;
import utra.dsp.kernel.Kernels;
import utra.dsp.kernel.TwinChoice;
import utra.io.config.ConfigFolder;

/** Facts of the machine that the jobs run on. */
public final class Host {
  private Host() {}

  public static Path configFolder() {
    return ConfigFolder.path();
  }

  /** For a JVM that started without the Vector API: how to load it, once a job wants it. */
  public static void loadVectorApiBy(Runnable loadModule) {
    TwinChoice.prepareBy(loadModule);
  }

  /** Empty if the kernels run on their scalar twins. */
  public static OptionalInt vectorBits() {
    Kernels kernels = Kernels.fastest();
    return kernels.isVector() ? OptionalInt.of(kernels.lanes() * Float.SIZE) : OptionalInt.empty();
  }
}
