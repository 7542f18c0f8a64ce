package dev.weft.server.app.components;

import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.app.Slots;
import dev.weft.server.app.source.Template;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Value;

/** What all components share that show a template for each item of a list. */
public final class Repeating {
  private static final String TEMPLATE = "itemTemplate";

  private Repeating() {}

  public static void declare(ComponentType type) {
    type.serverProperty(TEMPLATE, PropertyKind.TEMPLATE, "The tags, if not given as children.")
        .serverProperty("idKey", PropertyKind.TEXT, "The field that identifies an item: `id`.")
        .context("$item", "The item.")
        .context("$itemIndex", "Its position, from 0.")
        .context("$isFirst", "Whether it is the first.")
        .context("$isLast", "Whether it is the last.")
        .repeatsChildren();
  }

  public static Slots.Part part(Instance list, Value item, int index, int count) {
    return new Slots.Part(
        keyOf(list, item, index), templateOf(list), contextOf(item, index, count), Map.of());
  }

  public static Map<String, ?> contextOf(Value item, int index, int count) {
    return Map.of(
        "$item", item, "$itemIndex", index, "$isFirst", index == 0, "$isLast", index == count - 1);
  }

  public static List<Template> templateOf(Instance list) {
    Template tag = list.template();
    return list.props().has(TEMPLATE) ? tag.nested(TEMPLATE) : tag.children();
  }

  /** An item with an id keeps its state when the list changes around it. */
  public static String keyOf(Instance list, Value item, int index) {
    Value id = list.sandbox().member(item, list.props().text("idKey").orElse("id"));
    return id.isString() || id.isNumber() ? list.sandbox().text(id) : "@" + index;
  }
}
