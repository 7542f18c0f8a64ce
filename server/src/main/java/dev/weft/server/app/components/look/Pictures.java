package dev.weft.server.app.components.look;

import static dev.weft.server.app.PropertyKind.DATA;
import static dev.weft.server.app.PropertyKind.FLAG;
import static dev.weft.server.app.PropertyKind.NUMBER;
import static dev.weft.server.app.PropertyKind.TEXT;

import dev.weft.server.app.ComponentType;
import java.util.List;

/** Components that show a picture, or a state at a glance. */
public final class Pictures {
  private Pictures() {}

  public static List<ComponentType> types() {
    return List.of(
        new ComponentType(
                "Icon",
                "An icon. `NAME:Table` is the resource `icon.NAME:Table` of `config.json`, or else"
                    + " `icon.NAME`, or else the built-in icon, or else empty.")
            .property("name", TEXT, "One of XMLUI's names, or of Tabler's, such as `plane-tilt`.")
            .property("fallback", TEXT, "The name to use if there is no such icon.")
            .property("size", TEXT, "xs, sm, md, lg or a length."),
        new ComponentType("Image", "A picture.")
            .property("src", TEXT, "A file of the app, or an https or data address.")
            .property("alt", TEXT, "What it shows. Without this it counts as decoration.")
            .property("fit", TEXT, "contain, the default, or cover.")
            .property("aspectRatio", TEXT, "Such as `16/9`.")
            .property("lazyLoad", FLAG, "Whether it loads only once it is near the view.")
            .property("inline", FLAG, "Whether it stands in a line of text."),
        new ComponentType("Avatar", "A person's picture or initials.")
            .property("name", TEXT, "The person's name.")
            .property("url", TEXT, "The picture.")
            .property("size", TEXT, "xs, sm, the default, md, lg or a length."),
        new ComponentType("Badge", "A short label or count.")
            .property("value", TEXT, "Its text, if not given as children.")
            .property("variant", TEXT, "badge, the default, or pill.")
            .property("colorMap", DATA, "For each value, a colour or `{ background, label }`."),
        new ComponentType("Spinner", "Shows that something is under way.")
            .property("delay", NUMBER, "Milliseconds before it appears: 400.")
            .property("fullScreen", FLAG, "Whether it stands in the middle of the free room."),
        new ComponentType("ProgressBar", "Shows how far something has come.")
            .property("value", NUMBER, "From 0 to 1."),
        new ComponentType("NoResult", "Says that nothing was found.")
            .property("label", TEXT, "Its text.")
            .property("icon", TEXT, "The name of its icon.")
            .property("hideIcon", FLAG, "Leaves out the icon."));
  }
}
