package utra.io.toml;

import java.util.Locale;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import utra.core.UtraException;
import utra.core.plan.Origin;

/**
 * Rewrites typed text as strict TOML, on the same lines. It also keeps the limits, since tomlj
 * recurses at each bracket, and takes hundreds of bytes for each line, value and quoted character.
 */
final class StrictText {
  private static final int MAX_DEPTH = 16;
  private static final int MAX_LINES = 50_000;
  private static final int MAX_ITEMS = 100_000;
  private static final int MAX_TEXT_CHARS = 100_000;

  private static final String DOUBLE_QUOTES = "\"“”„‟«»";
  private static final String SINGLE_QUOTES = "'‘’‚‛";
  private static final String QUOTES = DOUBLE_QUOTES + SINGLE_QUOTES;
  private static final Pattern PLAIN_VALUE =
      Pattern.compile("(?i)true|false|-?(?:0|[1-9]\\d{0,17})(?:\\.\\d{1,20})?");
  private static final Pattern PLAIN_KEY = Pattern.compile("[a-z0-9_]+");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[ -]+");

  private final String text;
  private final String name;
  private final StringBuilder out = new StringBuilder();
  private int at;
  private int line = 1;
  private int linesWritten = 1;
  private int items;
  private int textChars;

  StrictText(String text, String name) {
    this.text = text.replace("\r\n", "\n").replace('\r', '\n');
    this.name = name;
  }

  String rewrite() {
    requireText();
    for (skipLines(); at < text.length(); skipLines()) {
      catchUp();
      if (take('[')) {
        header();
      } else {
        pair(0, "");
      }
      skipSpaces();
      if (peek() != '\n' && peek() != '#') {
        throw notToml("the line goes on after its end", "write one key = value on a line");
      }
    }
    return out.toString();
  }

  private void requireText() {
    int zero = text.indexOf(0);
    // A few bytes of ASCII before UTF-16 are read as UTF-16 too, and come out as ideographs.
    if (zero >= 0 || (!text.isEmpty() && Character.isIdeographic(text.charAt(0)))) {
      throw new Origin(name, 1 + lineEnds(text.substring(0, Math.max(0, zero))))
          .refusal(
              zero >= 0 ? "the file has zero bytes" : "the file starts with no key",
              "it is no text, or UTF-32, or partly UTF-16 as after PowerShell's >>",
              "save all of it as plain text in UTF-8");
    }
  }

  private static int lineEnds(String part) {
    return (int) part.chars().filter(c -> c == '\n').count();
  }

  private void header() {
    boolean list = take('[');
    out.append(list ? "[[" : "[");
    key();
    if (!take(']') || (list && !take(']'))) {
      throw notToml("a table's name is not closed", "write it like [[cell]] or [impair]");
    }
    out.append(list ? "]]" : "]");
  }

  private void pair(int depth, String ends) {
    key();
    if (!take('=')) {
      throw notToml("a key has no =", "write key = value, and start a comment with #");
    }
    out.append('=');
    value(depth, ends);
  }

  private void key() {
    for (int depth = 1; ; depth++) {
      count(depth);
      skipSpaces();
      String typed = isAt(QUOTES) ? unquoted() : bare("=.,:[]{}" + QUOTES);
      if (typed.isEmpty()) {
        throw notToml("a key is missing", "write key = value");
      }
      String key = BETWEEN_WORDS.matcher(TypedValues.folded(typed)).replaceAll("_");
      if (PLAIN_KEY.matcher(key).matches()) {
        out.append(key);
      } else {
        writeText(key);
      }
      if (!take('.')) {
        return;
      }
      out.append('.');
    }
  }

  /** {@code ends} holds the characters that end a value without quotes here. */
  private void value(int depth, String ends) {
    count(depth);
    if (take('[')) {
      entries('[', ']', depth + 1);
    } else if (take('{')) {
      entries('{', '}', depth + 1);
    } else if (peek() == '"' || peek() == '\'') {
      quoted();
    } else if (isAt(QUOTES)) {
      writeText(unquoted());
    } else {
      String word = bare(ends + "=");
      if (word.isEmpty()) {
        throw notToml("a value is missing", "write key = value");
      }
      if (PLAIN_VALUE.matcher(word).matches()) {
        out.append(word.toLowerCase(Locale.ROOT));
      } else {
        writeText(word);
      }
    }
  }

  private void entries(char open, char close, int depth) {
    int firstLine = line;
    out.append(open);
    skipLines();
    for (boolean first = true; !take(close); first = false) {
      out.append(first ? "" : ",");
      if (open == '[') {
        catchUp();
        value(depth, ",]");
      } else {
        pair(depth, ",}");
      }
      skipLines();
      if (!take(',') && peek() != close) {
        throw notToml(
            "the " + open + " of line " + firstLine + " is not closed",
            "put commas between its entries, and " + close + " after the last");
      }
      skipLines();
    }
    out.append(close);
  }

  /** A string of TOML's own is copied, and tomlj reads its escapes. */
  private void quoted() {
    char quote = peek();
    String triple = String.valueOf(quote).repeat(3);
    boolean manyLines = text.startsWith(triple, at);
    String mark = manyLines ? triple : String.valueOf(quote);
    int end = at + mark.length();
    while (!text.startsWith(mark, end) || (manyLines && text.startsWith(mark, end + 1))) {
      if (end >= text.length() || (!manyLines && text.charAt(end) == '\n')) {
        writeText(unquoted()); // An editor may have curled the second quote alone.
        return;
      }
      end += quote == '"' && text.charAt(end) == '\\' ? 2 : 1;
    }
    String string = text.substring(at, end + mark.length());
    countText(end - at - mark.length());
    out.append(string);
    at += string.length();
    int breaks = lineEnds(string);
    line += breaks;
    linesWritten += breaks;
  }

  /** What stands between two quotes of a kind, straight or curly, with no escapes. */
  private String unquoted() {
    String kind = isAt(DOUBLE_QUOTES) ? DOUBLE_QUOTES : SINGLE_QUOTES;
    int start = ++at;
    for (; !isAt(kind); at++) {
      if (peek() == '\n') {
        throw notToml("a quote is not closed", "close it on the same line");
      }
    }
    return text.substring(start, at++);
  }

  private String bare(String ends) {
    int start = at;
    int end = at;
    while (!isAt("\n#") && (!isAt(ends) || (ends.contains(",}") && isAtDecimalComma()))) {
      if (!TypedValues.isBlank(text.charAt(at++))) {
        end = at;
      }
    }
    return text.substring(start, end);
  }

  /** For inline tables, where no key starts with a digit. In a list, such a comma separates. */
  private boolean isAtDecimalComma() {
    return peek() == ',' && at + 1 < text.length() && Character.isDigit(text.charAt(at + 1));
  }

  private void writeText(String value) {
    countText(value.length());
    out.append('"').append(Toml.tomlEscape(value)).append('"');
  }

  /** Line ends are written only before an entry: before a bracket, tomlj takes quadratic time. */
  private void catchUp() {
    out.append("\n".repeat(line - linesWritten));
    linesWritten = line;
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : '\n';
  }

  private boolean isAt(String characters) {
    return characters.indexOf(peek()) >= 0;
  }

  private boolean take(char wanted) {
    skipSpaces();
    boolean there = peek() == wanted;
    at += there ? 1 : 0;
    return there;
  }

  private void skipSpaces() {
    while (peek() != '\n' && TypedValues.isBlank(peek())) {
      at++;
    }
  }

  /** Also comments, and the fences of a block that was copied from Markdown. */
  private void skipLines() {
    for (skipSpaces();
        at < text.length() && (isAt("\n#") || text.startsWith("```", at));
        skipSpaces()) {
      int end = text.indexOf('\n', at);
      at = end < 0 ? text.length() : end + 1;
      line += end < 0 ? 0 : 1;
    }
  }

  private void count(int depth) {
    if (depth > MAX_DEPTH) {
      throw pastLimit(MAX_DEPTH + " levels of nesting");
    }
    if (line > MAX_LINES) {
      throw pastLimit(MAX_LINES + " lines");
    }
    if (++items > MAX_ITEMS) {
      throw pastLimit(MAX_ITEMS + " keys and values");
    }
  }

  private void countText(int chars) {
    textChars += chars;
    if (textChars > MAX_TEXT_CHARS) {
      throw pastLimit(MAX_TEXT_CHARS + " characters in its text values");
    }
  }

  private UtraException pastLimit(String limit) {
    return new Origin(name, line)
        .refusal(
            "the file has over " + limit,
            "",
            "keep to that, or check that it is the file you meant");
  }

  private UtraException notToml(String reason, String cure) {
    return new Origin(name, line).refusal("this is not TOML", reason, cure);
  }
}
