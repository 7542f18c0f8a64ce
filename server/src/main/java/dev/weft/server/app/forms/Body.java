package dev.weft.server.app.forms;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.Json;
import dev.weft.server.app.Instance;
import dev.weft.server.form.Pointers;
import dev.weft.server.script.ScriptError;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a form's data is written for another host.
 *
 * @param template text in which {@code {path}} stands for a value
 */
record Body(boolean xml, @Nullable String template) {
  private static final Pattern PLACEHOLDER =
      Pattern.compile("\\{([\\p{L}_][\\p{L}\\p{N}_.\\[\\]-]*)}");
  private static final Pattern XML_NAME = Pattern.compile("(?!(?i:xml))[A-Za-z_][\\w.-]*");
  private static final Pattern NOT_XML =
      Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

  static Body of(Instance tag, String formatProperty, String templateProperty) {
    Optional<String> template = tag.template().constant(templateProperty).map(String::strip);
    if (tag.props().has(templateProperty) && template.isEmpty()) {
      // A binding would put a user's text into the body as it is.
      throw new ScriptError(
          "Write '%s' as a <property> with a CDATA section, so that its values can be escaped."
              .formatted(templateProperty),
          tag.template().place());
    }
    boolean looksLikeXml = template.filter(text -> text.startsWith("<")).isPresent();
    boolean xml = tag.props().text(formatProperty).map("xml"::equals).orElse(looksLikeXml);
    return new Body(xml, template.orElse(null));
  }

  String contentType() {
    return xml ? "application/xml; charset=utf-8" : "application/json";
  }

  /** XML is a text node. */
  JsonNode of(ObjectNode data) {
    if (template == null) {
      return xml ? new TextNode(element("form", data)) : data;
    }
    String text = template;
    String filled =
        PLACEHOLDER
            .matcher(text)
            .replaceAll(
                found -> {
                  JsonNode value = data.at(Pointers.ofPath(found.group(1)));
                  return Matcher.quoteReplacement(
                      xml ? content(value) : json(value, isInString(text, found.start())));
                });
    return xml ? new TextNode(filled) : Json.read(filled.getBytes(UTF_8), JsonNode.class);
  }

  private static boolean isInString(String json, int offset) {
    String before = json.substring(0, offset).replaceAll("(?s)\\\\.", "");
    return before.chars().filter(each -> each == '"').count() % 2 == 1;
  }

  private static String json(JsonNode value, boolean inString) {
    if (!inString) {
      return value.isMissingNode() ? "null" : value.toString();
    }
    String quoted = Json.text(value.isContainerNode() ? value.toString() : value.asText(""));
    return quoted.substring(1, quoted.length() - 1);
  }

  private static String element(String name, JsonNode value) {
    return XML_NAME.matcher(name).matches()
        ? "<" + name + ">" + content(value) + "</" + name + ">"
        : "<field name=\"" + escape(name) + "\">" + content(value) + "</field>";
  }

  private static String content(JsonNode value) {
    if (!value.isContainerNode()) {
      return escape(value.asText(""));
    }
    Stream<String> parts =
        value.isArray()
            ? value.valueStream().map(item -> element("item", item))
            : value.propertyStream().map(each -> element(each.getKey(), each.getValue()));
    return parts.collect(Collectors.joining());
  }

  private static String escape(String text) {
    return NOT_XML
        .matcher(text)
        .replaceAll("\uFFFD")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&apos;");
  }
}
