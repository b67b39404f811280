/* The command under test, as a child process that sees the emulated bus. */
#include <errno.h>
#include <linux/capability.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include "emulator.h"

static volatile sig_atomic_t child;

void command_signal(int number) {
  if (child > 0) kill(child, number);
}

/* SIGSTOP takes a while to reach every thread, and until then one could begin another ioctl. */
void command_freeze(void) {
  siginfo_t info;
  command_signal(SIGSTOP);
  while (waitid(P_PID, child, &info, WSTOPPED | WEXITED | WNOWAIT) < 0 && errno == EINTR) continue;
}

/* A terminal's Ctrl-C reaches the child by itself. */
static void pass_on(int number, siginfo_t *info, void *context G_GNUC_UNUSED) {
  if (info->si_code != SI_KERNEL) command_signal(number);
}

static void in_child(gpointer unused G_GNUC_UNUSED) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  /* Without this capability root obeys the node's mode, as other users do. */
  if (options.no_permission) prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE);
}

int command_run(void) {
  struct sigaction action = {.sa_sigaction = pass_on, .sa_flags = SA_SIGINFO | SA_RESTART};
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
  sigaction(SIGHUP, &action, NULL);

  g_autofree char *preload =
      g_strjoin(":", "libumockdev-preload.so.0", g_getenv("LD_PRELOAD"), NULL);
  g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "LD_PRELOAD", preload, TRUE);
  GSpawnFlags flags =
      G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_CHILD_INHERITS_STDIN;
  GPid pid;
  GError *error = NULL;
  if (!g_spawn_async(NULL, options.command, environment, flags, in_child, NULL, &pid, &error)) {
    g_printerr("emulate: %s\n", error->message);
    return EMULATOR_FAILED;
  }
  child = pid;
  int status;
  while (waitpid(pid, &status, 0) < 0)
    if (errno != EINTR) fail("lost the command: %s", g_strerror(errno));
  child = 0;
  return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}
