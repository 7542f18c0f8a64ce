package dev.weft.grammar.markup;

import dev.weft.grammar.Excerpt;
import java.util.List;
import java.util.Optional;

/** A piece of a markup file. Offsets are into that file. */
public sealed interface Markup {
  record Element(String name, int offset, List<Attribute> attributes, List<Markup> children)
      implements Markup {
    public Optional<Attribute> attribute(String wanted) {
      return attributes.stream().filter(attribute -> attribute.name().equals(wanted)).findFirst();
    }
  }

  /** Verbatim text, which came from or touches CDATA, has no bindings and keeps its spaces. */
  record Text(Excerpt content, boolean verbatim) implements Markup {}

  record ScriptBlock(Excerpt content) implements Markup {}

  record Attribute(String name, int offset, Excerpt value) {}
}
