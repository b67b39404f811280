package utra.lab;

import java.nio.file.Path;
import java.util.OptionalInt;
import utra.dsp.kernel.Kernels;
import utra.io.config.ConfigFolder;

/** Facts of the machine that the jobs run on. */
public final class Host {
  private Host() {}

  public static Path configFolder() {
    return ConfigFolder.path();
  }

  /** Empty if the kernels run on their scalar twins. */
  public static OptionalInt vectorBits() {
    Kernels kernels = Kernels.fastest();
    return kernels.isVector() ? OptionalInt.of(kernels.lanes() * Float.SIZE) : OptionalInt.empty();
  }
}
