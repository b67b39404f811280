package utra.natives;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class ThreadPriorityTest {
  @Test
  @EnabledOnOs(OS.LINUX)
  void reportsWhatTheKernelDidAndLeavesOtherThreadsAlone() throws Exception {
    int before = niceness();
    FutureTask<Boolean> agrees =
        new FutureTask<>(() -> ThreadPriority.raiseCurrentThread() == (niceness() < 0));
    new Thread(agrees).start();

    assertThat(agrees.get()).isTrue();
    assertThat(niceness()).isEqualTo(before);
  }

  /** Field 19 of proc_pid_stat(5). */
  private static int niceness() throws IOException {
    String stat = Files.readString(Path.of("/proc/thread-self/stat"));
    return Integer.parseInt(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[16]);
  }
}
