package utra.core.plan;

import java.util.List;
import java.util.stream.Collectors;

/**
 * TPC or SS commands that repeat without end. The mode says how often one is sent: in each slot,
 * sub-frame or frame.
 */
public record CommandPattern(List<Command> commands) {
  /** For a channel that sends none. */
  public static final CommandPattern NONE = new CommandPattern(List.of());

  /** What one command asks of the other end. Only an SS can hold. */
  public enum Command {
    DOWN('0'),
    UP('1'),
    HOLD('-');

    private final char sign;

    Command(char sign) {
      this.sign = sign;
    }

    /** How cell files and reports write it. */
    public char sign() {
      return sign;
    }

    private static Command of(int sign) {
      for (Command command : values()) {
        if (command.sign == sign) {
          return command;
        }
      }
      throw new IllegalArgumentException("a command is 0, 1 or -");
    }
  }

  public CommandPattern {
    commands = List.copyOf(commands);
  }

  /** From the signs that {@link #toString} writes, such as "01". A caller checks a user's text. */
  public static CommandPattern of(String signs) {
    return new CommandPattern(signs.chars().mapToObj(Command::of).toList());
  }

  public boolean isEmpty() {
    return commands.isEmpty();
  }

  /** After how many commands it repeats; 1 if it is empty. */
  public int period() {
    return Math.max(1, commands.size());
  }

  /** The command with this count, which may be negative. An empty pattern holds. */
  public Command at(long count) {
    return isEmpty() ? Command.HOLD : commands.get(Math.floorMod(count, commands.size()));
  }

  @Override
  public String toString() {
    return commands.stream()
        .map(command -> String.valueOf(command.sign))
        .collect(Collectors.joining());
  }
}
