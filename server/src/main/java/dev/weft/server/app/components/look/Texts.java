package dev.weft.server.app.components.look;

import static dev.weft.server.app.PropertyKind.FLAG;
import static dev.weft.server.app.PropertyKind.NUMBER;
import static dev.weft.server.app.PropertyKind.TEXT;

import dev.weft.server.app.ComponentType;
import java.util.ArrayList;
import java.util.List;

/** Components that show text. */
public final class Texts {
  private Texts() {}

  public static List<ComponentType> types() {
    List<ComponentType> types = new ArrayList<>();
    types.add(
        text("Text", "A run of text.")
            .property(
                "variant",
                TEXT,
                "abbr, caption, cite, code, codefence, deleted, em, inherit, inserted, keyboard,"
                    + " marked, mono, paragraph, placeholder, sample, secondary, small, strong, sub,"
                    + " subheading, subtitle, sup, tableheading, title, var, or a theme's own.")
            .property("overflowMode", TEXT, "none, ellipsis, scroll or flow.")
            .property("breakMode", TEXT, "normal, word, anywhere, keep or hyphenate."));
    types.add(text("Heading", "A heading.").property("level", TEXT, "h1, the default, to h6."));
    for (int level = 1; level <= 6; level++) {
      types.add(text("H" + level, "A heading of level " + level + "."));
    }
    return types;
  }

  private static ComponentType text(String name, String description) {
    return new ComponentType(name, description)
        .property("value", TEXT, "The text, with its spaces kept, if not given as children.")
        .property("maxLines", NUMBER, "Crops it after this many lines.")
        .property("ellipses", FLAG, "Whether cropped text ends in “…”. It does by default.")
        .property("preserveLinebreaks", FLAG, "Whether the line breaks of `value` are kept.");
  }
}
