package utra.io.config;

import java.nio.file.Path;

/** The user's configuration folder. It need not exist. */
public final class ConfigFolder {
  private ConfigFolder() {}

  /** {@code utra} in XDG_CONFIG_HOME, else in APPDATA, else in {@code ~/.config}. */
  public static Path path() {
    for (String variable : new String[] {"XDG_CONFIG_HOME", "APPDATA"}) {
      String folder = System.getenv(variable);
      if (folder != null && !folder.isEmpty()) {
        return Path.of(folder, "utra");
      }
    }
    // Java takes user.home from the password file, and so ignores a HOME that was set.
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return Path.of(home, ".config", "utra");
  }

  /** The calibration that is used unless another is named. */
  public static Path calibration() {
    return path().resolve("calibration.toml");
  }
}
