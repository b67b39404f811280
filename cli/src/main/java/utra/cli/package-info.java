/** The utra command. Each subcommand parses, makes one call, and prints. */
@NullMarked
package utra.cli;

import org.jspecify.annotations.NullMarked;
