package dev.weft.server.app.forms;

import dev.weft.server.app.Instance;
import dev.weft.server.app.source.Template;
import dev.weft.server.form.Pointers;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The fields that a form's markup names, whether or not a {@code when} shows them now.
 *
 * @param kept those that say that they are sent while hidden
 */
record DeclaredFields(Set<String> paths, Set<String> kept, Set<String> sensitive) {
  static DeclaredFields of(Instance form) {
    DeclaredFields found = new DeclaredFields(new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
    Map<String, Template> unvisited = new HashMap<>(form.session().source().components());
    form.template().children().forEach(tag -> found.add(tag, unvisited));
    return found;
  }

  private void add(Template tag, Map<String, Template> unvisited) {
    if (tag.type().equals("Form") || tag.type().equals("Column")) {
      return;
    }
    Optional<String> type = tag.constant("type");
    Optional<String> path = tag.constant("bindTo").map(Pointers::ofPath).filter(p -> !p.isEmpty());
    path.ifPresent(paths::add);
    if (isOn(tag, "keepWhenHidden") && !isOn(tag, "noSubmit")) {
      path.ifPresent(kept::add);
    }
    if (isOn(tag, "sensitive") || Control.of(tag.type(), type, false) == Control.PASSWORD) {
      path.ifPresent(sensitive::add);
    }
    Optional.ofNullable(unvisited.remove(tag.type())).ifPresent(own -> add(own, unvisited));
    // The paths inside a list belong to its items.
    if (!type.equals(Optional.of("items"))) {
      tag.children().forEach(child -> add(child, unvisited));
    }
  }

  private static boolean isOn(Template tag, String flag) {
    return tag.properties().containsKey(flag) && !tag.constant(flag).equals(Optional.of("false"));
  }
}
