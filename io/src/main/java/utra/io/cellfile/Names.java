package utra.io.cellfile;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Names the tables of one list, so that no two are alike in any case of letters. */
final class Names {
  private final Set<String> stated = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  Names(List<Section> sections) {
    sections.forEach(section -> stated.add(section.text("name", "")));
  }

  /** The section's own name, or else the first free one of stem, stem-2, stem-3 and so on. */
  String take(Section section, String stem) {
    String free = stem;
    for (int i = 2; taken.contains(free) || stated.contains(free); i++) {
      free = stem + "-" + i;
    }
    String name = section.name(free);
    if (!taken.add(name)) {
      throw section.refusal("name", "repeats \"" + name + "\"", "give each its own");
    }
    return name;
  }
}
