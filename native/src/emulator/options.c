/* The command line. */
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "emulator.h"

settings options = {.radios = 1,
                    .api = API_WITH_M0_STATE,
                    .board = BOARD_ONE,
                    .noise = 1.5,
                    .dc = 4,
                    .unity_gain_db = NAN,
                    .trigger_ms = NEVER,
                    .unplug_ms = NEVER,
                    .stall_ms = NEVER,
                    .hang_ms = NEVER,
                    .pause_ms = NEVER,
                    .signal_ms = NEVER};

static char *pause_text, *signal_text;

#define OPTION(name, type, target, value, help) \
  {name, 0, 0, G_OPTION_ARG_##type, target, help, value}

static const GOptionEntry ENTRIES[] = {
    OPTION("log", FILENAME, &options.log, "FILE", "Log requests, events and the final state"),
    OPTION("tx", FILENAME, &options.tx_wire, "FILE", "Keep the TX bytes as they crossed the bus"),
    OPTION("played", FILENAME, &options.tx_played, "FILE",
           "Keep the TX bytes as the converter played them, underruns included"),
    OPTION("rx", FILENAME_ARRAY, &options.rx, "FILE@HZ",
           "Loop a cs8 file, of the radio's sample rate, at this frequency; may be repeated"),
    OPTION("noise", DOUBLE, &options.noise, "STEPS", "RMS noise in each of I and Q (1.5)"),
    OPTION("dc", DOUBLE, &options.dc, "STEPS", "DC offset in each of I and Q (4)"),
    OPTION("unity-gain", DOUBLE, &options.unity_gain_db, "DB",
           "The total RX gain at which the files keep their level (default: any gain)"),
    OPTION("ppm", DOUBLE, &options.ppm, "PPM",
           "Crystal error; it moves the tuning and the pace, but resamples no file"),
    OPTION("radios", INT, &options.radios, "N", "0, 1 or 2; the serials end in a1 and b2 (1)"),
    OPTION("api", INT, &options.api, "VERSION", "USB API: 0x0102 is old, 0x0112 new (0x0106)"),
    OPTION("board", INT, &options.board, "ID", "1 Jawbreaker, 2 One, 3 rad1o, 4 One r9, 5 Pro (2)"),
    OPTION("clkin", NONE, &options.clkin, NULL, "A clock is present at CLKIN"),
    OPTION("trigger-after", INT, &options.trigger_ms, "MS",
           "Fire the trigger this long after the mode request (default: never)"),
    OPTION("left-on", NONE, &options.left_on, NULL,
           "Begin in TX with the amplifier and antenna power on, as a killed program leaves it"),
    OPTION("busy", NONE, &options.busy, NULL, "Another program has claimed the radio"),
    OPTION("no-permission", NONE, &options.no_permission, NULL, "Not even root may open the radio"),
    OPTION("dfu", NONE, &options.dfu, NULL, "The radio is in its DFU boot loader"),
    OPTION("full-speed", NONE, &options.full_speed, NULL, "The bus runs at 12 Mbit/s"),
    OPTION("link-rate", DOUBLE, &options.link_rate_hz, "HZ",
           "The most samples a second that the bus carries, such as 3.6e6 (default: no limit)"),
    OPTION("count-from-tx", NONE, &options.count_from_tx, NULL,
           "Let the last five options wait for a sample that is sent"),
    OPTION("unplug-after", INT, &options.unplug_ms, "MS", "Pull the cable"),
    OPTION("stall-after", INT, &options.stall_ms, "MS", "Stall the bulk endpoints for good"),
    OPTION("hang-after", INT, &options.hang_ms, "MS", "Leave all bulk transfers unanswered"),
    OPTION("pause", STRING, &pause_text, "LENGTH@MS", "Freeze the command for LENGTH ms"),
    OPTION("signal", STRING, &signal_text, "NAME@MS", "Send the command INT, TERM, HUP or KILL"),
    {0}};

static void parse_pause(void) {
  char extra;
  if (sscanf(pause_text, "%d@%d%c", &options.pause_length_ms, &options.pause_ms, &extra) != 2 ||
      options.pause_length_ms < 0 || options.pause_ms < 0)
    fail("--pause takes LENGTH@MS, such as 300@1000");
}

static void parse_signal(void) {
  static const int NUMBERS[] = {SIGINT, SIGTERM, SIGHUP, SIGKILL};
  char name[8], extra;
  if (sscanf(signal_text, "%7[A-Z]@%d%c", name, &options.signal_ms, &extra) == 2)
    for (size_t i = 0; i < G_N_ELEMENTS(NUMBERS); i++)
      if (strcmp(name, sigabbrev_np(NUMBERS[i])) == 0) options.signal = NUMBERS[i];
  if (!options.signal || options.signal_ms < 0) fail("--signal takes NAME@MS, such as INT@1000");
}

void options_parse(int argc, char **argv) {
  g_set_prgname("native/emulate");
  g_autoptr(GOptionContext) context = g_option_context_new("-- COMMAND...");
  g_option_context_set_summary(context, "Runs a command with emulated HackRFs on its USB bus.");
  g_option_context_set_description(
      context,
      "The last five options count from the first sample that a radio converts.\n"
      "Freeze the command with --pause: a SIGSTOP from outside can hang the run.\n"
      "Exit status: the command's; 128 + N if signal N ended it; 125 if the emulator failed.");
  g_option_context_set_strict_posix(context, TRUE);
  g_option_context_add_main_entries(context, ENTRIES, NULL);
  GError *error = NULL;
  if (!g_option_context_parse(context, &argc, &argv, &error))
    fail("%s; see native/emulate --help", error->message);

  options.command = argv + (argc > 1 && strcmp(argv[1], "--") == 0 ? 2 : 1);
  if (!options.command[0]) fail("no command to run; see native/emulate --help");
  if (options.radios < 0 || options.radios > MOST_RADIOS) fail("--radios takes 0, 1 or 2");
  if (options.board < BOARD_JAWBREAKER || options.board > BOARD_PRO) fail("--board takes 1 to 5");
  if (options.api < 0x0100 || options.api > 0x01ff) fail("--api takes 0x0100 to 0x01ff");
  if (!(options.link_rate_hz >= 0)) fail("--link-rate takes samples a second, such as 3.6e6");
  if (pause_text) parse_pause();
  if (signal_text) parse_signal();
}
