package dev.weft.server.app.components;

import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Vocabulary;
import dev.weft.server.app.components.data.DataSource;
import dev.weft.server.app.components.data.Lists;
import dev.weft.server.app.components.look.Appearance;
import dev.weft.server.app.components.look.Containers;
import dev.weft.server.app.components.look.Docks;
import dev.weft.server.app.components.look.Links;
import dev.weft.server.app.components.look.Menus;
import dev.weft.server.app.components.look.Pictures;
import dev.weft.server.app.components.look.Texts;
import dev.weft.server.app.forms.Forms;
import dev.weft.server.app.forms.Inputs;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Every built-in component, in the groups of the reference page. */
public final class Library {
  public record Group(String title, List<ComponentType> types) {}

  public static final List<Group> GROUPS =
      List.of(
          new Group("App and navigation", AppFrame.types()),
          new Group("Header and footer", Docks.types()),
          new Group("Links", Links.types()),
          new Group("Themes", Appearance.types()),
          new Group("Layout", Containers.types()),
          new Group("Text", Texts.types()),
          new Group("Pictures and marks", Pictures.types()),
          new Group("Menus", Menus.types()),
          new Group("Data", DataSource.types()),
          new Group("Lists and tables", Lists.types()),
          new Group("Watchers", Watchers.types()),
          new Group("Structure", Structure.types()),
          new Group("Actions", Actions.types()),
          new Group("Inputs", Inputs.types()),
          new Group("Forms", Forms.types()));

  /** What the runtime uses, and markup does not name. */
  public static final List<ComponentType> INTERNAL = List.of(Root.TYPE, Structure.TEXT_NODE);

  public static final Vocabulary VOCABULARY =
      new Vocabulary(byName(), Behaviours.COMMON, GlobalNames.ALL);

  private Library() {}

  private static Map<String, ComponentType> byName() {
    Map<String, ComponentType> types = new TreeMap<>();
    Stream.concat(GROUPS.stream().flatMap(group -> group.types().stream()), INTERNAL.stream())
        .forEach(type -> types.put(type.name(), type));
    return types;
  }
}
