package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.Instance;
import dev.weft.server.script.Sandbox;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;

/** A number between two bounds, or several for a slider with several thumbs. */
record Sliders(Instance input) implements Editor {
  record State(double min, double max, double step, List<Double> thumbs) {}

  @Override
  public Optional<JsonNode> read(JsonNode current, JsonNode sent) {
    State now = state(current);
    List<JsonNode> thumbs = sent.isArray() ? sent.valueStream().toList() : List.of(sent);
    if (thumbs.size() != now.thumbs().size()
        || !thumbs.stream().allMatch(each -> fits(each, now))) {
      return Optional.empty();
    }
    double gap = input.props().number("minStepsBetweenThumbs").orElse(0) * now.step();
    for (int i = 1; i < thumbs.size(); i++) {
      if (thumbs.get(i).doubleValue() - thumbs.get(i - 1).doubleValue() < gap) {
        return Optional.empty();
      }
    }
    return Optional.of(current.isArray() ? sent : thumbs.get(0));
  }

  private static boolean fits(JsonNode thumb, State range) {
    double steps = (thumb.doubleValue() - range.min()) / range.step();
    return thumb.isNumber()
        && thumb.doubleValue() >= range.min()
        && thumb.doubleValue() <= range.max()
        && Math.abs(steps - Math.rint(steps)) < 1e-6;
  }

  @Override
  public State state(JsonNode value) {
    double min = input.props().number("minValue").orElse(0);
    double max = Math.max(min, input.props().number("maxValue").orElse(10));
    double step = input.props().number("step").orElse(1);
    List<Double> thumbs =
        (value.isArray() && !value.isEmpty() ? value.valueStream() : Stream.of(value))
            .map(thumb -> Math.max(min, Math.min(max, thumb.asDouble(min))))
            .toList();
    return new State(min, max, step > 0 ? step : 1, thumbs);
  }

  @Override
  public String text(JsonNode value) {
    Value format = input.props().value("valueFormat");
    Sandbox sandbox = input.sandbox();
    return state(value).thumbs().stream()
        .map(
            at ->
                format.canExecute() ? sandbox.text(sandbox.callNow(format, at)) : Numbers.plain(at))
        .collect(Collectors.joining(" – "));
  }

  @Override
  public JsonNode untouched() {
    return Numbers.nodeOf(input.props().number("minValue").orElse(0));
  }

  @Override
  public JsonNode cleared() {
    return untouched();
  }

  @Override
  public JsonNode fromMarkup(JsonNode value) {
    return value.isArray() ? value : Numbers.nodeOf(state(value).thumbs().get(0));
  }
}
