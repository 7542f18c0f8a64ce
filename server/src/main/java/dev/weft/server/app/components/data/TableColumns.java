package dev.weft.server.app.components.data;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Json;
import dev.weft.protocol.Rights;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.app.Slots;
import dev.weft.server.app.source.Template;
import dev.weft.server.script.Cell;
import dev.weft.server.script.ScriptError;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;

/** The columns of a Table: its Column tags, or else one for each field of its data. */
final class TableColumns {
  private static final String OTHERS = "*";
  private static final String HEADER = "headerTemplate";
  private static final int SAMPLE_ITEMS = 100;

  static final ComponentType COLUMN =
      new ComponentType(
              "Column", "A column of a Table. Its children, if any, are drawn in each cell.")
          .serverProperty(
              "bindTo",
              PropertyKind.TEXT,
              "The field, or `*` for each field that no other column has.")
          .serverProperty("header", PropertyKind.TEXT, "Its name, if not the field's.")
          .serverProperty(HEADER, PropertyKind.TEMPLATE, "Drawn in place of the name.")
          .property("width", PropertyKind.TEXT, "Pixels, a percentage, or a share such as `2*`.")
          .serverProperty("canSort", PropertyKind.FLAG, "Overrides the table's.")
          .serverProperty("canResize", PropertyKind.FLAG, "Overrides the table's.")
          .serverProperty("editable", PropertyKind.FLAG, "Overrides the table's.")
          .serverProperty("menu", PropertyKind.FLAG, "Overrides the table's.")
          .serverProperty(
              "pinTo", PropertyKind.TEXT, "`left` or `right` keeps it on screen at that edge.")
          .event("change", "As the table's, and before it.")
          .context("$item", "The row's item. Also `$row`.")
          .context("$itemIndex", "The row's position. Also `$rowIndex`.")
          .context("$cell", "The field's value.")
          .context("$column", "The field's name. `$colIndex` is the column's position.")
          .shows("cells", PropertyKind.DATA)
          .repeatsChildren()
          .controlledBy(TableColumns::startColumn);

  static final ComponentType GROUP =
      new ComponentType("ColumnGroup", "Puts one heading over the Columns inside it.")
          .serverProperty("header", PropertyKind.TEXT, "The heading.")
          .event("change", "As the table's, after the column's and before the table's.")
          .controlledBy(group -> group.offer(new Grouping(group)));

  record Grouping(Instance tag) {}

  /**
   * One column.
   *
   * @param tag its Column, or the table if there is none
   * @param field empty if it is bound to none
   * @param source its position among the grid's columns, or -1
   */
  record Spec(String id, Instance tag, String field, ColumnType type, int source) {}

  private final Instance table;
  private final Rows rows;
  private final Supplier<List<Item>> shown;
  private final Cell<Map<String, ColumnType>> seen;
  private final Cell<List<Spec>> specs;

  TableColumns(Instance table, Rows rows, Supplier<List<Item>> shown) {
    this.table = table;
    this.rows = rows;
    this.shown = shown;
    table.offer(this);
    seen =
        table
            .lifetime()
            .computed(this::fields)
            .comparedBy(
                (one, other) -> List.copyOf(one.entrySet()).equals(List.copyOf(other.entrySet())));
    specs = table.lifetime().computed(this::resolve);
  }

  List<Spec> all() {
    return specs.get();
  }

  Optional<Spec> withId(String id) {
    return all().stream().filter(spec -> spec.id().equals(id)).findFirst();
  }

  /** Those of the data, shown or not, and the paths that columns are bound to. */
  List<String> allFields() {
    return Stream.concat(seen.get().keySet().stream(), all().stream().map(Spec::field))
        .filter(field -> !field.isEmpty())
        .distinct()
        .toList();
  }

  private Map<String, ColumnType> fields() {
    Map<String, ColumnType> fields = new LinkedHashMap<>();
    if (rows.isGrid()) {
      rows.columns().forEach(column -> fields.put(column.name(), column.type()));
      return fields;
    }
    List<Value> sample = sample();
    sample.stream()
        .filter(item -> item.hasMembers() && !item.isString())
        .flatMap(item -> item.getMemberKeys().stream())
        .distinct()
        .forEach(field -> fields.put(field, typeIn(sample, field)));
    return fields;
  }

  /** From the data as given, so that a filter that leaves no rows leaves the columns. */
  private List<Value> sample() {
    Value array = rows.array();
    long size = array.hasArrayElements() ? Math.min(array.getArraySize(), SAMPLE_ITEMS) : 0;
    return LongStream.range(0, size).mapToObj(array::getArrayElement).toList();
  }

  private ColumnType typeIn(List<Value> sample, String field) {
    List<Value> values =
        sample.stream()
            .map(item -> DataSource.select(table.sandbox(), item, field))
            .filter(value -> !value.isNull())
            .toList();
    if (!values.isEmpty() && values.stream().allMatch(Value::isNumber)) {
      return ColumnType.NUMBER;
    }
    return !values.isEmpty() && values.stream().allMatch(Value::isBoolean)
        ? ColumnType.BOOLEAN
        : ColumnType.TEXT;
  }

  private List<Spec> resolve() {
    List<Instance> tags = table.slots().find("Column");
    List<String> bound = tags.stream().map(TableColumns::fieldOf).toList();
    List<Spec> all = new ArrayList<>();
    for (Instance tag : tags.isEmpty() && !hasColumnTag(table.template()) ? List.of(table) : tags) {
      boolean takesOthers = tag.equals(table) || fieldOf(tag).equals(OTHERS);
      Stream<String> fields =
          takesOthers
              ? seen.get().keySet().stream().filter(field -> !bound.contains(field))
              : Stream.of(fieldOf(tag));
      fields.forEach(field -> all.add(specOf(tag, field)));
    }
    all.sort(
        Comparator.comparingInt(
            spec -> Map.of("left", -1, "right", 1).getOrDefault(pinOf(spec), 0)));
    return all;
  }

  /** A table whose columns are all hidden must not fall back to showing every field. */
  private static boolean hasColumnTag(Template tag) {
    return tag.children().stream()
        .anyMatch(child -> child.type().equals("Column") || hasColumnTag(child));
  }

  private Spec specOf(Instance tag, String field) {
    ColumnType type = seen.get().get(field);
    if (type == null) {
      type =
          rows.isGrid()
              ? field.equals("id") ? ColumnType.INTEGER : ColumnType.TEXT
              : typeIn(sample(), field);
    }
    int source = rows.isGrid() ? List.copyOf(seen.get().keySet()).indexOf(field) : -1;
    return new Spec(tag.key() + " " + field, tag, field, type, source);
  }

  private static String fieldOf(Instance tag) {
    return tag.props().text("bindTo").orElse("");
  }

  private static String pinOf(Spec spec) {
    return spec.tag().props().text("pinTo").orElse("");
  }

  private boolean flag(Spec spec, String name, boolean whenAbsent) {
    return spec.tag().props().flag(name, table.props().flag(name, whenAbsent));
  }

  /** Whether it is a field that the data can be sorted and filtered by. */
  boolean isField(Spec spec) {
    return rows.isGrid() ? spec.source() >= 0 : !spec.field().isEmpty();
  }

  boolean canSort(Spec spec) {
    return isField(spec) && flag(spec, "canSort", true);
  }

  boolean isEditable(Spec spec) {
    boolean allowed =
        !rows.isGrid()
            || (isField(spec)
                && table.session().hasRights(Rights.EDIT)
                && !rows.columns().get(spec.source()).isLocked());
    return isField(spec) && !isCustom(spec) && allowed && flag(spec, "editable", false);
  }

  boolean isCustom(Spec spec) {
    return !spec.tag().equals(table) && !spec.tag().template().children().isEmpty();
  }

  String nameOf(Spec spec) {
    return spec.tag().props().text("header").orElse(spec.field());
  }

  Value valueOf(Item item, Spec spec) {
    return spec.field().isEmpty()
        ? table.sandbox().undefined()
        : DataSource.select(table.sandbox(), item.value(), spec.field());
  }

  /** A value as a cell holds it. What is no cell's value becomes text. */
  JsonNode cellOf(Item item, Spec spec) {
    JsonNode value = table.sandbox().json(valueOf(item, spec));
    if (value.isMissingNode()) {
      return NullNode.getInstance();
    }
    boolean fits = value.isValueNode() || spec.type() == ColumnType.LIST;
    boolean isPlainList = value.isArray() && value.valueStream().allMatch(JsonNode::isValueNode);
    return fits
        ? value
        : TextNode.valueOf(
            isPlainList
                ? value.valueStream().map(JsonNode::asText).collect(Collectors.joining(", "))
                : value.toString());
  }

  /** What the page is told. */
  JsonNode describe(Spec spec) {
    ObjectNode column =
        Json.mapper()
            .createObjectNode()
            .put("id", spec.id())
            .put("name", nameOf(spec))
            .put("field", spec.field())
            .put("type", spec.type().wireName())
            .put("readOnly", !isEditable(spec))
            .put("canSort", canSort(spec))
            .put("canFilter", isField(spec))
            .put("canResize", flag(spec, "canResize", true))
            .put("menu", flag(spec, "menu", false))
            .put("pinTo", pinOf(spec))
            .put("custom", isCustom(spec));
    if (!spec.tag().equals(table)) {
      column.put("node", spec.tag().key());
      Stream.of("width", "minWidth", "maxWidth", "horizontalAlignment")
          .forEach(name -> spec.tag().props().text(name).ifPresent(text -> column.put(name, text)));
      groupOf(spec)
          .ifPresent(
              group ->
                  column
                      .putObject("group")
                      .put("id", group.key())
                      .put("name", group.props().text("header").orElse("")));
    }
    if (spec.source() >= 0) {
      column.putPOJO(
          "options", requireNonNullElse(rows.columns().get(spec.source()).options(), List.of()));
    }
    return column;
  }

  Optional<Instance> groupOf(Spec spec) {
    return spec.tag()
        .nearest(Grouping.class)
        .map(Grouping::tag)
        .filter(group -> group.nearest(TableColumns.class).equals(Optional.of(this)));
  }

  private static void startColumn(Instance tag) {
    TableColumns table =
        tag.nearest(TableColumns.class)
            .orElseThrow(() -> new ScriptError("Put <Column> inside <Table>."));
    Cell<List<Slots.Part>> parts = tag.lifetime().computed(() -> table.partsOf(tag));
    tag.slots().repeat(Slots.CHILDREN, tag.scope(), parts);
    tag.show("cells", () -> parts.get().stream().map(Slots.Part::key).toList());
  }

  /** The page finds a header by its field, and a cell by the field and the row's key. */
  private List<Slots.Part> partsOf(Instance tag) {
    List<Slots.Part> parts = new ArrayList<>();
    for (int position = 0; position < all().size(); position++) {
      Spec spec = all().get(position);
      if (!spec.tag().equals(tag)) {
        continue;
      }
      Map<String, Object> names = Map.of("$column", spec.field(), "$colIndex", position);
      if (tag.props().has(HEADER)) {
        parts.add(new Slots.Part(spec.field(), tag.template().nested(HEADER), names, Map.of()));
      }
      for (Item item : isCustom(spec) ? shown.get() : List.<Item>of()) {
        Map<String, Object> context = new HashMap<>(names);
        context.putAll(
            Map.of(
                "$item",
                item.value(),
                "$row",
                item.value(),
                "$itemIndex",
                item.index(),
                "$rowIndex",
                item.index(),
                "$cell",
                valueOf(item, spec)));
        parts.add(
            new Slots.Part(
                spec.field() + "\n" + item.key(), tag.template().children(), context, Map.of()));
      }
    }
    return parts;
  }
}
