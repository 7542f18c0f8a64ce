package dev.weft.server.app.components;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Scope;
import dev.weft.server.script.Arguments;
import dev.weft.server.script.Cell;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** The address of a page, within its app. The browser owns it, and reports each change. */
public final class Navigation {
  private final Instance root;
  private final Cell<String> address;

  Navigation(Instance root) {
    this.root = root;
    address = root.state(root.session().start().path());
    root.show("path", address);
    root.on("navigate", args -> address.set(args.path(0).asText("/")));
    Cell<String> queryText = root.lifetime().computed(() -> queryOf(address.get()));
    Cell<Value> query = root.lifetime().value(() -> root.sandbox().of(parse(queryText.get())));
    Scope globals = root.session().globals();
    globals.define("$pathname", this::path).define("$queryParams", query);
    globals.defineFunction("navigate", this::navigateFor);
  }

  public static Navigation of(Instance instance) {
    return instance.nearest(Navigation.class).orElseThrow();
  }

  /** Without the query. */
  public String path() {
    return address.get().replaceFirst("(?s)[?#].*", "");
  }

  /** Anything but an address within the app is left to the page, which checks it. */
  public void go(String to, boolean replace) {
    if (to.startsWith("/") && !to.startsWith("//")) {
      address.set(to);
    }
    root.tell("navigate", Map.of("to", to, "replace", replace));
  }

  /** The parameters that a pattern such as {@code /posts/:slug} finds in the path, if it fits. */
  public Optional<Map<String, String>> match(String pattern) {
    List<String> wanted = segments(pattern);
    List<String> given = segments(path()).stream().map(Navigation::decodePath).toList();
    Map<String, String> parameters = new LinkedHashMap<>();
    for (int i = 0; i < wanted.size(); i++) {
      String segment = wanted.get(i);
      if (segment.equals("*")) {
        parameters.put(
            "*", String.join("/", given.subList(Math.min(i, given.size()), given.size())));
        return Optional.of(parameters);
      }
      if (segment.startsWith(":") && i < given.size()) {
        parameters.put(segment.substring(1).replace("?", ""), given.get(i));
      } else if (i < given.size() ? !segment.equals(given.get(i)) : !segment.endsWith("?")) {
        return Optional.empty();
      }
    }
    return given.size() <= wanted.size() ? Optional.of(parameters) : Optional.empty();
  }

  /** Of two patterns that fit, the one with more plain segments is meant. */
  static int exactness(String pattern) {
    return segments(pattern).stream()
        .mapToInt(segment -> segment.equals("*") ? -1 : segment.startsWith(":") ? 1 : 100)
        .sum();
  }

  private @Nullable Object navigateFor(Arguments arguments) {
    root.sandbox().requireHandler("navigate");
    if (arguments.get(0).isNumber()) {
      root.tell("travel", Map.of("steps", arguments.json(0).asInt()));
      return null;
    }
    StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    for (Map.Entry<String, JsonNode> each : arguments.json(1).properties()) {
      query.add(encode(each.getKey()) + "=" + encode(each.getValue().asText()));
    }
    go(arguments.text(0) + query, false);
    return null;
  }

  private static List<String> segments(String path) {
    return Pattern.compile("/").splitAsStream(path).filter(segment -> !segment.isEmpty()).toList();
  }

  private static String queryOf(String address) {
    return address.replaceFirst("(?s)#.*", "").replaceFirst("^[^?]*\\??", "");
  }

  private static Map<String, String> parse(String query) {
    Map<String, String> parameters = new LinkedHashMap<>();
    Matcher pair = Pattern.compile("([^&=]+)=?([^&]*)").matcher(query);
    while (pair.find()) {
      parameters.put(decode(pair.group(1)), decode(pair.group(2)));
    }
    return parameters;
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  private static String decodePath(String segment) {
    return decode(segment.replace("+", "%2B"));
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException strayPercent) {
      return text;
    }
  }
}
