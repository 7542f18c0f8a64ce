package dev.weft.server.app.components.data;

import dev.weft.server.app.Instance;
import dev.weft.server.app.Slots;
import dev.weft.server.app.components.Repeating;
import dev.weft.server.app.source.Template;
import dev.weft.server.script.Cell;
import dev.weft.server.script.Sandbox;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * What the page is told about one part of a List or a TileGrid.
 *
 * @param line its position among the things that scroll
 * @param kind item, header or footer
 * @param title for a part without a template, like the subtitle
 */
record Entry(
    int line,
    String kind,
    String key,
    @Nullable Boolean selected,
    @Nullable Boolean locked,
    @Nullable Boolean expanded,
    @Nullable String title,
    @Nullable String subtitle) {
  /** An entry with the copy of the template that it is about. */
  record Shown(Entry entry, Slots.Part part) {}

  static Shown ofItem(Instance list, Item item, int line, int total, Picking picking) {
    boolean selected = picking.has(item);
    Map<String, Object> context =
        new HashMap<>(Repeating.contextOf(item.value(), item.index(), total));
    context.put("$selected", selected);
    context.put("$isSelected", selected);
    List<Template> templates = Repeating.templateOf(list);
    List<String> texts = templates.isEmpty() ? textsOf(item.value(), list) : List.of();
    Entry entry =
        new Entry(
            line,
            "item",
            item.key(),
            selected,
            picking.isLocked(item),
            null,
            texts.isEmpty() ? null : texts.get(0),
            texts.size() < 2 ? null : texts.get(1));
    return new Shown(entry, new Slots.Part("item " + item.key(), templates, context, Map.of()));
  }

  /** The first fields, of which the id says least. */
  private static List<String> textsOf(Value item, Instance list) {
    Sandbox sandbox = list.sandbox();
    if (item.isString() || !item.hasMembers()) {
      return List.of(sandbox.text(item));
    }
    return item.getMemberKeys().stream()
        .sorted(Comparator.comparing(list.props().text("idKey").orElse("id")::equals))
        .limit(item.hasMember("id") && item.getMemberKeys().size() == 2 ? 1 : 2)
        .map(field -> sandbox.text(item.getMember(field)))
        .toList();
  }

  /** Puts the parts in the list's slot, and their entries in the same order in its node. */
  static void show(Instance list, Supplier<List<Shown>> wanted) {
    Cell<List<Shown>> shown = list.lifetime().computed(wanted);
    list.slots()
        .repeat(Slots.CHILDREN, list.scope(), () -> shown.get().stream().map(Shown::part).toList());
    list.show("entries", () -> shown.get().stream().map(Shown::entry).toList());
  }
}
