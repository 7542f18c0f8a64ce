package dev.weft.server.replay.generate;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Json;
import dev.weft.protocol.Locator;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.PageReport.Gesture;
import dev.weft.protocol.PageReport.GestureKind;
import dev.weft.server.replay.generate.Timeline.Deed;
import dev.weft.server.replay.generate.Timeline.Seen;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes deeds as Playwright's actions, and sights as its assertions. */
final class StepWriter {
  /** Rows and columns that any window shows at first. */
  private static final int NEAR_ROWS = 5;

  static final int NEAR_COLUMNS = 5;

  private final Script script;
  private final Consumer<String> warnings;
  private final BiFunction<Deed, String, String> uploads;
  private final boolean isWide;
  private final Set<String> scrolledTabs = new HashSet<>();

  /** {@code uploads} puts the file of a name beside the test, and gives its path. */
  StepWriter(
      Script script,
      Consumer<String> warnings,
      BiFunction<Deed, String, String> uploads,
      boolean isWide) {
    this.script = script;
    this.warnings = warnings;
    this.uploads = uploads;
    this.isWide = isWide;
  }

  /** {@code dropped} is where the pointer let go, if the deed was the start of a drag. */
  void write(Deed deed, @Nullable Locator dropped) {
    Gesture gesture = deed.gesture();
    Tab tab = deed.tab();
    if (gesture == null) {
      open(tab);
    } else if (gesture.target() == null) {
      writeOnPage(tab.variable(), gesture);
    } else {
      Locator target = gesture.target();
      reportIfUnnamed(target);
      if (target.row() != null && gesture.modifiers().isEmpty()) {
        reach(tab.variable(), target);
      }
      if (gesture.kind() == GestureKind.PRESS
          && String.join("", gesture.values()).matches("End|PageDown|ArrowDown")) {
        scrolledTabs.add(tab.variable());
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

  private void open(Tab tab) {
    PageReport.Opening opening = tab.opening();
    ObjectNode options = Json.mapper().createObjectNode();
    options.putObject("viewport").put("width", opening.width()).put("height", opening.height());
    options.put("locale", opening.locale()).put("timezoneId", opening.timeZone());
    script.add(
        "const %s = await copy.open(%s, %s, %s)"
            .formatted(
                tab.variable(),
                Script.quote(tab.user().id()),
                Script.quote(tab.path()),
                Script.literal(options, "  ")));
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

  private void reach(String page, Locator cell) {
    int row = requireNonNull(cell.row());
    if (row > NEAR_ROWS) {
      scrolledTabs.add(page);
    }
    if (scrolledTabs.contains(page)) {
      script.await(script.call("goToRow", page, Integer.toString(row)));
    }
    if (isWide) {
      script.await(script.call("goToColumn", page, Script.quote(cell.name())));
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
      reach(page, target);
    }
    String found = script.locate(page, target);
    switch (sight.kind()) {
      case VALUE -> expect(found, "toHaveValue(" + value + ")");
      case CHECKED ->
          expect(found, sight.value().equals("true") ? "toBeChecked()" : "not.toBeChecked()");
      case CELL -> expect(found, "toHaveText(" + value + ")");
      case GONE -> expect(found, "toBeHidden()");
      case TEXT -> expect(found + ".first()", "toBeVisible()");
      default -> expect(found, "toBeVisible()");
    }
  }

  private void expect(String locator, String matcher) {
    script.await(script.call("expect", locator) + "." + matcher);
  }
}
