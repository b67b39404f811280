package utra.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.text.TextContentRenderer;

/** The README, or a page of docs. */
record ManualPage(Path file, Node document) {
  static final Path ROOT = Path.of(System.getProperty("utra.root")).toAbsolutePath().normalize();

  static ManualPage read(Path file) {
    try {
      return new ManualPage(file, Parser.builder().build().parse(Files.readString(file)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ManualPage readme() {
    return read(ROOT.resolve("README.md"));
  }

  static List<ManualPage> all() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
      Stream<Path> pages = files.filter(file -> file.toString().endsWith(".md")).sorted();
      return Stream.concat(Stream.of(readme()), pages.map(ManualPage::read)).toList();
    }
  }

  /** The targets of its links and images, without those on the web. */
  List<String> links() {
    return Stream.concat(
            nodes(Link.class).map(Link::getDestination),
            nodes(Image.class).map(Image::getDestination))
        .filter(target -> !target.matches("https?://.*"))
        .toList();
  }

  Path fileOf(String link) {
    String name = link.replaceFirst("#.*", "");
    return name.isEmpty() ? file : file.resolveSibling(name).normalize();
  }

  /** As GitHub makes them from the headings. */
  List<String> anchors() {
    return nodes(Heading.class)
        .map(TextContentRenderer.builder().build()::render)
        .map(title -> title.strip().toLowerCase(Locale.ROOT))
        .map(title -> title.replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-'))
        .toList();
  }

  /** The code within its sentences and tables. */
  List<String> spans() {
    return nodes(Code.class).map(Code::getLiteral).toList();
  }

  /** In the page's order. A block of the kind {@code text} is a synopsis, and holds none. */
  List<ManualCommand> commands() {
    List<ManualCommand> commands = new ArrayList<>();
    for (Node node : nodes(Node.class).toList()) {
      if (node instanceof FencedCodeBlock block && holdsCommands(block)) {
        commands.addAll(ManualCommand.inBlock(block.getLiteral()));
      } else if (node instanceof Code span && ManualCommand.isWhole(span.getLiteral())) {
        commands.add(new ManualCommand(span.getLiteral(), List.of()));
      }
    }
    return commands;
  }

  @Override
  public String toString() {
    return ROOT.relativize(file).toString();
  }

  private static boolean holdsCommands(FencedCodeBlock block) {
    return block.getInfo().equals("sh")
        || (!block.getInfo().equals("text") && block.getLiteral().matches("(?s)(\\$|utra) .*"));
  }

  private <T extends Node> Stream<T> nodes(Class<T> kind) {
    return below(document).filter(kind::isInstance).map(kind::cast);
  }

  private static Stream<Node> below(Node parent) {
    return Stream.iterate(parent.getFirstChild(), child -> child != null, Node::getNext)
        .flatMap(child -> Stream.concat(Stream.of(child), below(child)));
  }
}
