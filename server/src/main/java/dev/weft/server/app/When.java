package dev.weft.server.app;

import dev.weft.server.app.source.Template;
import java.util.List;
import java.util.Map;

/** Reads a tag's {@code when}, and {@code when-md} and the like, which hold from that size up. */
final class When {
  private record Rule(ScreenSize from, String property) {}

  private static final List<Rule> RULES =
      List.of(ScreenSize.values()).stream()
          .map(size -> new Rule(size, "when-" + size.suffix()))
          .toList();

  private When() {}

  static boolean holds(Template tag, Scope scope, Session session) {
    Map<String, Template.Content> properties = tag.properties();
    Template.Content condition = properties.get("when");
    Template.Content firstAbove = null;
    for (Rule rule : RULES) {
      Template.Content given = properties.get(rule.property());
      if (given != null && rule.from().compareTo(session.screenSize().get()) <= 0) {
        condition = given;
      } else if (firstAbove == null) {
        firstAbove = given;
      }
    }
    if (condition != null) {
      return PropertyKind.isOn(scope.evaluate(condition), session.sandbox());
    }
    // Alone, when-md="true" means "only from md up", and when-md="false" "only below".
    return firstAbove == null || !PropertyKind.isOn(scope.evaluate(firstAbove), session.sandbox());
  }
}
