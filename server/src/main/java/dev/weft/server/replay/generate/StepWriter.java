package dev.weft.server.replay.generate;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Json;
import dev.weft.protocol.Locator;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.PageReport.Gesture;
import dev.weft.protocol.PageReport.GestureKind;
import dev.weft.server.replay.generate.Timeline.Deed;
import dev.weft.server.replay.generate.Timeline.Seen;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes deeds as Playwright's actions, and sights as its assertions. */
final class StepWriter {
  private final Script script;
  private final Consumer<String> warnings;
  private final BiFunction<Deed, String, String> uploads;

  // By tab, once its grid has been scrolled: the row and the column last brought into sight.
  private final Map<String, Integer> reachedRows = new HashMap<>();
  private final Map<String, String> reachedColumns = new HashMap<>();

  /** {@code uploads} puts the file of a name beside the test, and gives its path. */
  StepWriter(Script script, Consumer<String> warnings, BiFunction<Deed, String, String> uploads) {
    this.script = script;
    this.warnings = warnings;
    this.uploads = uploads;
  }

  /** {@code dropped} is where the pointer let go, if the deed was the start of a drag. */
  void write(Deed deed, @Nullable Locator dropped) {
    Gesture gesture = deed.gesture();
    Tab tab = deed.tab();
    // Any deed may move a grid, so what was in sight need not be now.
    reachedRows.replaceAll((page, row) -> 0);
    reachedColumns.replaceAll((page, column) -> "");
    if (gesture == null) {
      open(tab);
    } else if (gesture.target() == null) {
      writeOnPage(tab.variable(), gesture);
    } else {
      Locator target = gesture.target();
      reportIfUnnamed(target);
      if (target.row() != null) {
        boolean movesCursor = gesture.modifiers().isEmpty();
        reach(tab.variable(), target, movesCursor ? "goToRow" : "scrollToRow");
      }
      if (gesture.kind() == GestureKind.PRESS) {
        noteScrollingKey(tab.variable(), String.join("", gesture.values()));
      }
      // Keys may be pressed while a grid's cursor is still on its way to another cell.
      boolean isGridKey =
          gesture.kind() == GestureKind.PRESS
              && target.name().matches("(?s).*, (row \\d+|new row)");
      String control =
          isGridKey ? script.call("cursor", tab.variable()) : script.locate(tab.variable(), target);
      script.await(
          dropped == null
              ? actionOn(control, deed, gesture, target)
              : control + ".dragTo(" + script.locate(tab.variable(), dropped) + ")");
    }
  }

  private void noteScrollingKey(String page, String key) {
    if (key.matches("End|PageDown")) {
      reachedRows.put(page, 0);
    }
    if (key.equals("End")) {
      reachedColumns.put(page, "");
    }
  }

  private void open(Tab tab) {
    List<String> arguments = new ArrayList<>(List.of(Script.quote(tab.user().id())));
    ObjectNode start = Json.mapper().createObjectNode();
    if (!tab.path().matches("/?")) {
      start.put("path", tab.path());
    }
    Optional.ofNullable(tab.opening().view()).ifPresent(view -> start.put("view", view));
    Optional.ofNullable(tab.opening().layout())
        .<JsonNode>map(Json.mapper()::valueToTree)
        .filter(layout -> !layout.isEmpty() || start.has("view"))
        .ifPresent(layout -> start.set("layout", layout));
    if (!start.isEmpty()) {
      arguments.add(Script.literal(start, "  "));
    }
    script.add(
        "const %s = await copy.open(%s)".formatted(tab.variable(), String.join(", ", arguments)));
  }

  private String actionOn(String control, Deed deed, Gesture gesture, Locator target) {
    String modifiers =
        gesture.modifiers().isEmpty()
            ? ""
            : "modifiers: " + Script.list(gesture.modifiers().stream());
    String position =
        arePixels(gesture.values(), 2)
            ? "position: { x: %s, y: %s }".formatted(gesture.values().toArray())
            : "";
    String given =
        Stream.of(modifiers, position)
            .filter(option -> !option.isEmpty())
            .collect(Collectors.joining(", "));
    String options = given.isEmpty() ? "" : "{ " + given + " }";
    return switch (gesture.kind()) {
      case DOUBLE_CLICK -> control + ".dblclick(" + options + ")";
      case RIGHT_CLICK -> control + ".click({ button: \"right\" })";
      case CHECK -> control + ".check()";
      case UNCHECK -> control + ".uncheck()";
      case BLUR -> control + ".blur()";
      case FILL -> control + ".fill(" + textOf(gesture, target) + ")";
      case PASTE -> script.call("paste", control, textOf(gesture, target));
      case PRESS -> control + ".press(" + keyOf(gesture) + ")";
      case SELECT ->
          control
              + ".selectOption("
              + gesture.values().stream()
                  .map(label -> "{ label: " + Script.quote(label) + " }")
                  .collect(Collectors.joining(", ", "[", "]"))
              + ")";
      case UPLOAD ->
          control
              + ".setInputFiles("
              + gesture.values().stream()
                  .map(name -> script.call("file", Script.quote(uploads.apply(deed, name))))
                  .collect(Collectors.joining(", ", "[", "]"))
              + ")";
      default -> control + ".click(" + options + ")";
    };
  }

  private String textOf(Gesture gesture, Locator target) {
    if (!gesture.sensitive()) {
      return Script.quote(String.join("", gesture.values()));
    }
    String variable =
        "WEFT_SECRET_" + target.name().toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]+", "_");
    warnings.accept(
        "What was typed into %s is masked. Set %s, or a stand-in is typed."
            .formatted(target.describe(), variable));
    return script.call("secret", Script.quote(variable));
  }

  private static String keyOf(Gesture gesture) {
    return Script.quote(
        Stream.concat(gesture.modifiers().stream(), gesture.values().stream())
            .collect(Collectors.joining("+")));
  }

  private void writeOnPage(String page, Gesture gesture) {
    List<String> values = gesture.values();
    if (gesture.sensitive()) {
      warn("Something was done to a sensitive field that the trace does not hold. Add it here.");
    } else if (gesture.kind() == GestureKind.BACK || gesture.kind() == GestureKind.FORWARD) {
      script.await(page + (gesture.kind() == GestureKind.BACK ? ".goBack()" : ".goForward()"));
    } else if (gesture.kind() == GestureKind.PRESS) {
      script.await(page + ".keyboard.press(" + keyOf(gesture) + ")");
    } else if (arePixels(values, 4)) {
      script.await(script.call("drag", page, String.join(", ", values)));
    } else if (arePixels(values, 2)) {
      script.comment("On nothing that has a role or a text.");
      script.await("%s.mouse.click(%s, %s)".formatted(page, values.get(0), values.get(1)));
    }
  }

  private static boolean arePixels(List<String> values, int count) {
    return values.size() == count
        && values.stream().allMatch(number -> number.matches("0|[1-9]\\d{0,4}"));
  }

  private void reportIfUnnamed(Locator target) {
    if (target.name().isEmpty() && target.containing() == null) {
      warn(
          "The test uses %s. Give it a label, for screen readers too."
              .formatted(target.describe()));
    }
  }

  private void warn(String text) {
    warnings.accept(text);
    script.comment(text);
  }

  /** Once a test has scrolled a grid, even its first cells may be out of sight. */
  private void reach(String page, Locator cell, String rowHelper) {
    Integer row = requireNonNull(cell.row());
    boolean isDown =
        cell.scrolled() == Locator.Scrolled.DOWN || cell.scrolled() == Locator.Scrolled.BOTH;
    boolean isAcross =
        cell.scrolled() == Locator.Scrolled.ACROSS || cell.scrolled() == Locator.Scrolled.BOTH;
    if ((isDown || reachedRows.containsKey(page)) && !row.equals(reachedRows.put(page, row))) {
      script.await(script.call(rowHelper, page, row.toString()));
    }
    if ((isAcross || reachedColumns.containsKey(page))
        && !cell.name().equals(reachedColumns.put(page, cell.name()))) {
      script.await(script.call("scrollToColumn", page, Script.quote(cell.name())));
    }
  }

  void write(Seen seen) {
    String page = seen.tab().variable();
    PageReport.Sight sight = seen.sight();
    String value = Script.quote(sight.value());
    Locator target = sight.target();
    if (target == null) {
      switch (sight.kind()) {
        case PATH -> script.await("copy.expectPath(" + page + ", " + value + ")");
        case TOAST -> expect(script.call("toast", page, value), "toBeVisible()");
        default -> expect(script.call("text", page, value), "toBeVisible()");
      }
      return;
    }
    if (target.row() != null) {
      reach(page, target, "scrollToRow");
    }
    String found = script.locate(page, target);
    switch (sight.kind()) {
      case VALUE -> expect(found, "toHaveValue(" + value + ")");
      case CHECKED ->
          expect(found, sight.value().equals("true") ? "toBeChecked()" : "not.toBeChecked()");
      case CELL -> expect(found, "toHaveText(" + value + ")");
      case GONE -> expect(found, "toBeHidden()");
      case TEXT ->
          expect(
              "heading".equals(target.role())
                  ? script.call("heading", page, value)
                  : found + ".first()",
              "toBeVisible()");
      default -> expect(found, "toBeVisible()");
    }
  }

  private void expect(String locator, String matcher) {
    script.await(script.call("expect", locator) + "." + matcher);
  }
}
