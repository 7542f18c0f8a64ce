package dev.weft.server.app.components.look;

import static dev.weft.server.app.PropertyKind.DATA;
import static dev.weft.server.app.PropertyKind.FLAG;
import static dev.weft.server.app.PropertyKind.NUMBER;
import static dev.weft.server.app.PropertyKind.TEXT;

import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Sealed;
import dev.weft.server.app.source.Template;
import java.util.List;

/**
 * The behaviours that the page wraps around any component. A component that declares {@code label}
 * itself draws its own, and gets none from here.
 */
public final class Decorations {
  private static final List<String> TRIGGERS =
      List.of("displayWhen", "animation", "bookmark", "tooltip", "tooltipMarkdown");

  private Decorations() {}

  public static void declare(ComponentType type) {
    type.property("displayWhen", FLAG, "If false, it is hidden but keeps its state.")
        .property(
            "animation",
            DATA,
            "fade, slide, pop, flip, rotate or zoom, followed by `in` or `out`; or `{ from, to }`.")
        .property(
            "animationOptions",
            DATA,
            "duration, delay, loop, reverse, once and animateWhenInView, as an object or as"
                + " `duration: 800; loop; !once`.")
        .property("bookmark", TEXT, "A name to which `#name` in a link scrolls.")
        .property("bookmarkTitle", TEXT, "Its text in a TableOfContents.")
        .property("bookmarkLevel", NUMBER, "Its level there, from 1.")
        .property("bookmarkOmitFromToc", FLAG, "Keeps it out of there.")
        .property("tooltip", TEXT, "Text that shows under the pointer, or with the focus.")
        .property("tooltipMarkdown", TEXT, "The same, in Markdown.")
        .property(
            "tooltipOptions",
            DATA,
            "side, align, sideOffset, alignOffset, showArrow, delayDuration, skipDelayDuration,"
                + " defaultOpen and avoidCollisions, as an object or as `left; showArrow`.")
        .serverProperty("label", TEXT, "A caption.")
        .property("labelPosition", TEXT, "top, the default, start, end or bottom.")
        .property("labelWidth", TEXT, "The caption's width.")
        .property("labelBreak", FLAG, "If false, the caption stays on one line.")
        .property("shrinkToLabel", FLAG, "Whether the two take only the width that they need.")
        .property("required", FLAG, "Marks the caption with a star.")
        .property("readOnly", FLAG, "Dims the caption.")
        .shows("captionText", TEXT)
        .shows("decorated", FLAG)
        .controlledBy(Decorations::start);
  }

  /**
   * The markup decides on a wrapper, so a value that comes and goes does not rebuild the inside.
   */
  private static void start(Instance self) {
    if (TRIGGERS.stream().anyMatch(self.props()::has)) {
      self.show("decorated", () -> true);
    }
    boolean drawsItsOwn =
        self.type().properties().containsKey("label")
            || self.type().isOpen()
            || self.type().name().equals(Template.COMPONENT);
    if (self.props().has("label") && !drawsItsOwn) {
      self.show("captionText", () -> isSealed(self) ? "" : self.props().text("label").orElse(""));
    }
  }

  private static boolean isSealed(Instance self) {
    return self.own(Sealed.class).map(Sealed::isSealed).orElse(false);
  }
}
