package dev.weft.server.app.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What follows {@code /api/} in an address, decoded.
 *
 * @param parameters each with all the values that it was given
 */
public record ApiAddress(List<String> segments, Map<String, List<String>> parameters) {
  private static final Pattern PREFIX = Pattern.compile("(\\.?/)?api/");
  private static final Pattern PAIR = Pattern.compile("([^&=]+)=?([^&]*)");

  public static boolean isApi(String url) {
    return PREFIX.matcher(url).lookingAt();
  }

  /** The parameters of {@code query} are added to those in the address, unless they are null. */
  static ApiAddress of(String url, JsonNode query) {
    String[] halves = PREFIX.matcher(url).replaceFirst("").split("\\?", 2);
    List<String> segments =
        Pattern.compile("/")
            .splitAsStream(halves[0])
            .filter(segment -> !segment.isEmpty())
            .map(segment -> decode(segment.replace("+", "%2B")))
            .toList();
    Map<String, List<String>> parameters = new LinkedHashMap<>();
    Matcher pair = PAIR.matcher(halves.length > 1 ? halves[1] : "");
    while (pair.find()) {
      parameters
          .computeIfAbsent(decode(pair.group(1)), first -> new ArrayList<>())
          .add(decode(pair.group(2)));
    }
    for (Map.Entry<String, JsonNode> each : query.properties()) {
      JsonNode value = each.getValue();
      if (!value.isNull()) {
        Stream<JsonNode> values = value.isArray() ? value.valueStream() : Stream.of(value);
        parameters
            .computeIfAbsent(each.getKey(), first -> new ArrayList<>())
            .addAll(values.map(one -> one.asText("")).toList());
      }
    }
    return new ApiAddress(segments, parameters);
  }

  /** The names of the grids behind an address, given the {@code api} of a {@code config.json}. */
  public static List<String> gridsIn(String url, JsonNode paths) {
    if (!isApi(url)) {
      return List.of();
    }
    JsonNode counts = paths.path(String.join("/", segmentsOf(url))).path("counts");
    Stream<String> read =
        counts.isObject() ? counts.valueStream().map(JsonNode::asText) : Stream.of(url);
    return read.flatMap(each -> gridIn(segmentsOf(each), paths).stream()).distinct().toList();
  }

  private static List<String> segmentsOf(String url) {
    return of(url, MissingNode.getInstance()).segments();
  }

  private static Optional<String> gridIn(List<String> segments, JsonNode paths) {
    for (int length = segments.size(); length > 0; length--) {
      JsonNode path = paths.path(String.join("/", segments.subList(0, length)));
      if (length == 1 || !path.isMissingNode()) {
        return Optional.of(path.path("grid").asText(segments.get(0)));
      }
    }
    return Optional.empty();
  }

  /** The last value of a parameter. */
  Optional<String> parameter(String name) {
    return parameters.getOrDefault(name, List.of()).stream().reduce((earlier, later) -> later);
  }

  /** Markup puts values into addresses as they are, so a stray percent sign is only itself. */
  private static String decode(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException strayPercent) {
      return text;
    }
  }
}
