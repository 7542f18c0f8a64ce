package dev.weft.server.app.components.look;

import dev.weft.server.app.ComponentType;
import dev.weft.server.app.PropertyKind;
import java.util.List;
import java.util.regex.Pattern;

/** The properties that size, space and colour any component. The page turns them into CSS. */
public final class LayoutProperties {
  private static final List<String> SIDES =
      List.of("", "Horizontal", "Vertical", "Top", "Right", "Bottom", "Left");

  private LayoutProperties() {}

  public static void declare(ComponentType type) {
    ComponentType layout = new ComponentType("Layout", "").with(LayoutProperties::declareCss);
    type.with(LayoutProperties::declareCss)
        .serverProperty(
            "dock",
            PropertyKind.TEXT,
            "In a stack: top, bottom, left or right holds it to that edge, and stretch gives it the rest.")
        .controlledBy(new HandedLayout(layout.properties())::start);
  }

  private static void declareCss(ComponentType type) {
    add(type, "width height", "A length, a percentage, or a share of what is left: `*`, `2*`.");
    add(type, "minWidth maxWidth minHeight maxHeight", "A limit to its size.");
    for (String side : SIDES) {
      add(type, "padding" + side + " margin" + side, "A length, or a token such as `$space-4`.");
      add(type, "border" + side, "Such as `1px solid $borderColor`.");
    }
    add(type, "color textColor backgroundColor", "A colour, or a token such as `$color-warn-200`.");
    add(type, "horizontalAlignment verticalAlignment", "Of its children: start, center or end.");
    add(type, "wrapContent", "Whether its children may take several lines.");
    add(type, "canShrink", "Whether it gives way when there is too little room.");
    add(
        type,
        "gap rowGap columnGap top right bottom left position zIndex alignSelf alignItems"
            + " justifyContent overflow overflowX overflowY background borderColor borderStyle"
            + " borderWidth borderRadius boxShadow outline opacity cursor transform transition zoom"
            + " direction fontFamily fontSize fontWeight fontStyle fontVariant lineHeight"
            + " letterSpacing wordSpacing textAlign textAlignLast textIndent textTransform"
            + " textShadow textDecoration textDecorationLine textDecorationColor"
            + " textDecorationStyle textDecorationThickness textUnderlineOffset whiteSpace"
            + " wordBreak wordWrap lineBreak writingMode userSelect style",
        "As in CSS.");
  }

  private static void add(ComponentType type, String names, String meaning) {
    Pattern.compile(" ")
        .splitAsStream(names)
        .forEach(name -> type.property(name, kindOf(name), meaning));
  }

  private static PropertyKind kindOf(String name) {
    return List.of("wrapContent", "canShrink").contains(name)
        ? PropertyKind.FLAG
        : PropertyKind.TEXT;
  }
}
