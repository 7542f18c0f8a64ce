package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.Json;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Props;
import dev.weft.server.app.Slots;
import dev.weft.server.app.source.Template;
import dev.weft.server.script.HostFunction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One or several of a list of options. The page names an option by its value as text. */
final class Choices implements Editor {
  static final String OPTION = "Option";

  /** With a {@code node}, the page draws that tag's children in place of the label. */
  record Option(String key, String label, boolean enabled, @Nullable String node) {}

  record State(List<Option> options, List<String> chosen, boolean multiple, boolean searchable) {}

  private record Offer(JsonNode value, Option option) {}

  private final Instance input;
  private final boolean isList;

  Choices(Instance input, boolean isList) {
    this.input = input;
    this.isList = isList;
  }

  static void startOption(Instance tag) {
    tag.show("key", () -> keyOf(valueOf(tag)));
  }

  private static JsonNode valueOf(Instance tag) {
    JsonNode value = tag.props().json("value");
    return value.isMissingNode() ? new TextNode(labelOf(tag)) : value;
  }

  private static String labelOf(Instance tag) {
    String written =
        tag.slots().find(Template.TEXT).stream()
            .map(text -> text.props().text("value").orElse(""))
            .collect(Collectors.joining())
            .strip();
    return tag.props()
        .text("label")
        .orElseGet(() -> written.isEmpty() ? tag.props().text("value").orElse("") : written);
  }

  private static String keyOf(JsonNode value) {
    return value.isContainerNode() ? value.toString() : value.asText("");
  }

  private Map<String, Offer> offers() {
    Map<String, Offer> offers = new LinkedHashMap<>();
    Props props = input.props();
    for (JsonNode item : props.json("data")) {
      JsonNode value = item.isObject() ? item.path(props.text("valueField").orElse("value")) : item;
      String label = item.path(props.text("labelField").orElse("label")).asText(keyOf(value));
      offers.putIfAbsent(
          keyOf(value), new Offer(value, new Option(keyOf(value), label, true, null)));
    }
    for (Instance tag : input.slots().find(OPTION)) {
      JsonNode value = valueOf(tag);
      String node = tag.template().children().isEmpty() ? null : tag.key();
      boolean enabled = tag.props().flag("enabled", true);
      Option option = new Option(keyOf(value), labelOf(tag), enabled, node);
      offers.putIfAbsent(option.key(), new Offer(value, option));
    }
    return offers;
  }

  private boolean isMultiple() {
    Props props = input.props();
    return isList
        && (props.flag("multiSelect", false) || props.flag("multi", false) || isType("multi.*"));
  }

  private boolean isType(String pattern) {
    return input.props().text("type").filter(type -> type.matches(pattern)).isPresent();
  }

  private static List<JsonNode> valuesIn(JsonNode value) {
    if (value.isArray()) {
      return value.valueStream().toList();
    }
    return value.isNull() || value.isMissingNode() ? List.of() : List.of(value);
  }

  @Override
  public Optional<JsonNode> read(JsonNode current, JsonNode sent) {
    Map<String, Offer> offers = offers();
    ArrayNode chosen = Json.mapper().createArrayNode();
    for (String key : valuesIn(sent).stream().map(Choices::keyOf).distinct().toList()) {
      Optional<JsonNode> value =
          Optional.ofNullable(offers.get(key))
              .filter(offer -> offer.option().enabled())
              .map(Offer::value)
              .or(() -> valuesIn(current).stream().filter(old -> keyOf(old).equals(key)).findAny())
              .or(() -> Optional.of(new TextNode(key)).filter(created -> isCreatable()));
      if (value.isEmpty()) {
        return Optional.empty();
      }
      chosen.add(value.get());
    }
    if (isMultiple()) {
      return Optional.of(chosen);
    }
    return chosen.size() > 1
        ? Optional.empty()
        : Optional.of(chosen.isEmpty() ? cleared() : chosen.get(0));
  }

  private boolean isCreatable() {
    return input.props().flag("creatable", false);
  }

  @Override
  public Optional<String> fault(JsonNode value) {
    Set<String> keys = offers().keySet();
    boolean offered = valuesIn(value).stream().map(Choices::keyOf).allMatch(keys::contains);
    return offered || isCreatable() ? Optional.empty() : Optional.of("Choose one of the options");
  }

  @Override
  public String text(JsonNode value) {
    return chosen(value).stream().map(Option::label).collect(Collectors.joining(", "));
  }

  /** A value that no option has is shown as it is, and not as nothing. */
  private List<Option> chosen(JsonNode value) {
    Map<String, Offer> offers = offers();
    return valuesIn(value).stream()
        .map(Choices::keyOf)
        .filter(key -> !key.isEmpty() || offers.containsKey(key))
        .distinct()
        .map(
            key ->
                Optional.ofNullable(offers.get(key))
                    .map(Offer::option)
                    .orElseGet(() -> new Option(key, key, true, null)))
        .toList();
  }

  @Override
  public State state(JsonNode value) {
    List<Option> chosen = chosen(value);
    Stream<Option> offered = offers().values().stream().map(Offer::option);
    boolean searches =
        Ancestry.is(input, "AutoComplete")
            || isType("(?i).*combobox|autocomplete")
            || isCreatable();
    return new State(
        Stream.concat(offered, chosen.stream()).distinct().toList(),
        chosen.stream().map(Option::key).toList(),
        isMultiple(),
        input.props().flag("searchable", searches));
  }

  @Override
  public JsonNode cleared() {
    return isMultiple() ? Json.mapper().createArrayNode() : NullNode.getInstance();
  }

  /** Fills the slots in which the app draws the options and the chosen values itself. */
  static void placeTemplates(Field field, Instance input) {
    Choices choices = new Choices(input, true);
    input.slots().template("emptyListTemplate", input.scope(), () -> true);
    for (String property : List.of("optionTemplate", "optionLabelTemplate")) {
      choices.repeat(property, field, () -> choices.state(field.value()).options());
    }
    choices.repeat("valueTemplate", field, () -> choices.chosen(field.value()));
  }

  private void repeat(String property, Field field, Supplier<List<Option>> options) {
    List<Template> templates = input.template().nested(property);
    if (!templates.isEmpty()) {
      input.slots().repeat(property, input.scope(), () -> partsOf(options.get(), templates, field));
    }
  }

  private List<Slots.Part> partsOf(List<Option> options, List<Template> templates, Field field) {
    Map<String, Offer> offers = offers();
    List<Slots.Part> parts = new ArrayList<>();
    for (Option option : options) {
      Offer offer =
          offers.getOrDefault(option.key(), new Offer(new TextNode(option.key()), option));
      HostFunction remove =
          none -> {
            input.sandbox().requireHandler("remove an item");
            Stream<JsonNode> rest =
                valuesIn(field.value()).stream().filter(each -> !keyOf(each).equals(option.key()));
            field.take(Json.mapper().createArrayNode().addAll(rest.toList()));
            return null;
          };
      Map<String, ?> context =
          Map.of(
              "$item", Map.of("value", offer.value(), "label", option.label()),
              "$itemContext", Map.of("removeItem", remove));
      parts.add(new Slots.Part(option.key(), templates, context, Map.of()));
    }
    return parts;
  }
}
