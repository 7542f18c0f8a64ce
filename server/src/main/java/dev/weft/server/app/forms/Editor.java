package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What one kind of control knows about its values. */
interface Editor {
  /** The value that a page means by what it sent. Empty if no honest page would send that. */
  Optional<JsonNode> read(JsonNode current, JsonNode sent);

  /** Why this is no value of the control's kind, such as half a date. It is never empty. */
  default Optional<String> fault(JsonNode value) {
    return Optional.empty();
  }

  /** The value as people read it. */
  default String text(JsonNode value) {
    if (value.isArray()) {
      return value.valueStream().map(this::text).collect(Collectors.joining(", "));
    }
    return value.isObject() ? value.toString() : value.asText("");
  }

  /** What the page needs beside the text. */
  default @Nullable Object state(JsonNode value) {
    return null;
  }

  /** The value of a control that nobody has touched. A missing node stays out of the data. */
  default JsonNode untouched() {
    return MissingNode.getInstance();
  }

  default JsonNode cleared() {
    return NullNode.getInstance();
  }

  /** Markup gives strings, which may stand for something else. */
  default JsonNode fromMarkup(JsonNode value) {
    return value;
  }

  /** Any text. */
  record Text() implements Editor {
    @Override
    public Optional<JsonNode> read(JsonNode current, JsonNode sent) {
      return Optional.of(sent).filter(JsonNode::isTextual);
    }

    @Override
    public JsonNode cleared() {
      return new TextNode("");
    }
  }

  /** On or off. */
  record Toggle() implements Editor {
    @Override
    public Optional<JsonNode> read(JsonNode current, JsonNode sent) {
      return Optional.of(sent).filter(JsonNode::isBoolean);
    }

    @Override
    public Object state(JsonNode value) {
      return fromMarkup(value).booleanValue();
    }

    @Override
    public JsonNode untouched() {
      return BooleanNode.FALSE;
    }

    @Override
    public JsonNode cleared() {
      return BooleanNode.FALSE;
    }

    @Override
    public JsonNode fromMarkup(JsonNode value) {
      return BooleanNode.valueOf(!Rules.isEmpty(value) && !value.asText().matches("false|0"));
    }
  }
}
