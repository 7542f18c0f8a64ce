package dev.weft.server.app.components.look;

import static dev.weft.server.app.PropertyKind.FLAG;
import static dev.weft.server.app.PropertyKind.NUMBER;
import static dev.weft.server.app.PropertyKind.TEXT;

import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Loading;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.app.source.Template;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.graalvm.polyglot.Value;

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
    types.add(heading("Heading", "A heading.").property("level", TEXT, "h1, the default, to h6."));
    for (int level = 1; level <= 6; level++) {
      types.add(heading("H" + level, "A heading of level " + level + "."));
    }
    types.add(
        new ComponentType("Markdown", "Markdown with tables and task lists. HTML in it stays text.")
            .serverProperty("content", TEXT, "The text, if not given as children, best in CDATA.")
            .serverProperty("data", PropertyKind.DATA, "The address of the text, or a DataSource.")
            .property("removeIndents", FLAG, "If false, an indent that all lines share is kept.")
            .property("openLinkInNewTab", FLAG, "Whether links to other sites open a new tab.")
            .shows("text", TEXT)
            .controlledBy(Texts::startMarkdown));
    types.add(new ComponentType("br", "A line break within a text."));
    return types;
  }

  private static void startMarkdown(Instance self) {
    if (self.props().has("data")) {
      Supplier<Value> data = Loading.dataOf(self, "data");
      self.show("text", () -> self.sandbox().text(data.get()));
    } else {
      self.show("text", () -> self.props().text("content").orElseGet(() -> textInside(self)));
    }
  }

  private static String textInside(Instance self) {
    return self.slots().find(Template.TEXT).stream()
        .flatMap(each -> each.props().text("value").stream())
        .collect(Collectors.joining());
  }

  private static ComponentType heading(String name, String description) {
    return text(name, description)
        .property("anchorId", TEXT, "Its name as a bookmark.")
        .property("omitFromToc", FLAG, "Keeps it out of a TableOfContents.");
  }

  private static ComponentType text(String name, String description) {
    return new ComponentType(name, description)
        .property("value", TEXT, "The text, with its spaces kept, if not given as children.")
        .property("maxLines", NUMBER, "Crops it after this many lines.")
        .property("ellipses", FLAG, "Whether cropped text ends in “…”. It does by default.")
        .property("preserveLinebreaks", FLAG, "Whether the line breaks of `value` are kept.");
  }
}
