package utra.natives;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;

/** Puts a streaming thread ahead of ordinary work. */
public final class ThreadPriority {
  private static final int PRIO_PROCESS = 0;

  /** On Linux, {@code setpriority} with this id acts on the calling thread alone. */
  private static final int THIS_THREAD = 0;

  /** A niceness, not a real-time class, so that a thread that spins cannot lock the machine. */
  private static final int WANTED_NICENESS = -10;

  private ThreadPriority() {}

  /**
   * Raises the caller as far as the system permits, and never fails. Linux permits it to root, and
   * to a user whose {@code nice} limit allows.
   *
   * @return whether the thread is known to run at a raised priority
   */
  @SuppressWarnings("ThreadPriorityCheck") // It is only a hint: nothing relies on it.
  public static boolean raiseCurrentThread() {
    try {
      Thread.currentThread().setPriority(Thread.MAX_PRIORITY);
      return Platform.isLinux() ? lowerNiceness() : Platform.isWindows();
    } catch (RuntimeException | LinkageError e) {
      return false;
    }
  }

  private static boolean lowerNiceness() {
    NativeLibrary libc = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
    int now = libc.getFunction("getpriority").invokeInt(new Object[] {PRIO_PROCESS, THIS_THREAD});
    Function set = libc.getFunction("setpriority");
    for (int niceness = WANTED_NICENESS; niceness < now; niceness++) {
      if (set.invokeInt(new Object[] {PRIO_PROCESS, THIS_THREAD, niceness}) == 0) {
        return true;
      }
    }
    return now < 0;
  }
}
