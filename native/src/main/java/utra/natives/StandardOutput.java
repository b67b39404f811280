package utra.natives;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.FileDescriptor;
import java.lang.reflect.Field;

/** Keeps what C libraries print out of the results on stdout. */
public final class StandardOutput {
  private static final int STDOUT = 1;
  private static final int STDERR = 2;

  private StandardOutput() {}

  /**
   * Moves Java's stdout to a new descriptor, and points descriptor 1 at stderr. It does nothing on
   * Windows, or unless java.base/java.io is opened, as the command's manifest does.
   */
  public static synchronized void reserveForJava() {
    try {
      Field descriptor = FileDescriptor.class.getDeclaredField("fd");
      if (Platform.isWindows()
          || !descriptor.trySetAccessible()
          || descriptor.getInt(FileDescriptor.out) != STDOUT) {
        return;
      }
      NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
      int copy = c.getFunction("dup").invokeInt(new Object[] {STDOUT});
      if (copy >= 0) {
        descriptor.setInt(FileDescriptor.out, copy);
        c.getFunction("dup2").invokeInt(new Object[] {STDERR, STDOUT});
      }
    } catch (ReflectiveOperationException e) {
      // This JVM keeps its descriptors in another way, and stdout stays shared.
    }
  }
}
