package dev.weft.grammar.markup;

import dev.weft.grammar.Diagnostic;
import dev.weft.grammar.Excerpt;
import dev.weft.grammar.FirstMistake;
import dev.weft.grammar.Parsed;
import dev.weft.grammar.SourceFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;

/** Reads a markup file into elements. */
public final class MarkupSyntax {
  private static final int MAX_DEPTH = 200;

  private final SourceFile file;
  private final List<Markup> top = new ArrayList<>();
  private final Deque<Markup.Element> open = new ArrayDeque<>();

  private MarkupSyntax(SourceFile file) {
    this.file = file;
  }

  /** The elements at the top of the file, or none and the first mistake. */
  public static Parsed<List<Markup.Element>> parse(SourceFile file) {
    try {
      return new Parsed<>(new MarkupSyntax(file).read(), List.of());
    } catch (FirstMistake mistake) {
      return new Parsed<>(List.of(), List.of(mistake.in(Excerpt.of(file))));
    }
  }

  private List<Markup.Element> read() {
    TokenStream tokens = new CommonTokenStream(new MarkupLexer(FirstMistake.streamOf(file.text())));
    MarkupParser parser = new MarkupParser(tokens);
    FirstMistake.endsParsing(parser, token -> explain(token, tokens));
    for (MarkupParser.PieceContext piece : parser.document().piece()) {
      if (piece.startTag() != null) {
        start(piece.startTag());
      } else if (piece.endTag() != null) {
        end(piece.endTag());
      } else {
        content(piece.getStart());
      }
    }
    if (!open.isEmpty()) {
      String name = open.element().name();
      throw new FirstMistake(
          open.element().offset(), "<%s> is never closed. Add </%s>.".formatted(name, name));
    }
    return top.stream().map(Markup.Element.class::cast).toList();
  }

  private void start(MarkupParser.StartTagContext tag) {
    if (open.size() >= MAX_DEPTH) {
      throw new FirstMistake(tag.getStart(), "Tags may nest at most " + MAX_DEPTH + " deep.");
    }
    List<Markup.Attribute> attributes = new ArrayList<>();
    Markup.Element element =
        new Markup.Element(
            tag.NAME().getText(), tag.getStart().getStartIndex(), attributes, new ArrayList<>());
    for (MarkupParser.AttributeContext written : tag.attribute()) {
      String name = written.NAME().getText();
      if (element.attribute(name).isPresent()) {
        throw new FirstMistake(
            written.getStart(), "The attribute '%s' is given twice. Remove one.".formatted(name));
      }
      if (Character.isUpperCase(name.charAt(0))) {
        throw new FirstMistake(
            written.getStart(),
            "The attribute '%s' must start with a small letter.".formatted(name));
      }
      int offset = written.getStart().getStartIndex();
      attributes.add(new Markup.Attribute(name, offset, valueOf(written)));
    }
    siblings().add(element);
    if (tag.CLOSE() != null) {
      open.push(element);
    }
  }

  private Excerpt valueOf(MarkupParser.AttributeContext attribute) {
    if (attribute.VALUE() != null) {
      return Entities.decode(inside(attribute.VALUE().getSymbol(), 1, 1));
    }
    int[] offsets = new int["true".length() + 1];
    Arrays.fill(offsets, attribute.getStart().getStartIndex());
    return new Excerpt(file, "true", offsets);
  }

  private void end(MarkupParser.EndTagContext tag) {
    String name = tag.NAME().getText();
    Markup.Element element = open.poll();
    if (element == null) {
      throw new FirstMistake(tag.getStart(), "</%s> closes nothing. Remove it.".formatted(name));
    }
    if (!element.name().equals(name)) {
      throw new FirstMistake(
          tag.getStart(),
          "</%s> does not match <%s> on line %d. Close that first."
              .formatted(name, element.name(), file.spanAt(element.offset()).line()));
    }
    element.children().removeIf(MarkupSyntax::isGap);
  }

  private static boolean isGap(Markup piece) {
    return piece instanceof Markup.Text text && !text.verbatim() && text.content().text().isBlank();
  }

  private void content(Token token) {
    String text = token.getText();
    if (open.isEmpty()) {
      int blanks = text.length() - text.stripLeading().length();
      if (blanks < text.length()) {
        throw new FirstMistake(
            token.getStartIndex() + blanks, "This is outside the root tag. Move it inside.");
      }
    } else if (token.getType() == MarkupLexer.SCRIPT) {
      Excerpt body = inside(token, text.indexOf('>') + 1, text.length() - text.lastIndexOf('<'));
      siblings().add(new Markup.ScriptBlock(body));
    } else if (token.getType() == MarkupLexer.CDATA) {
      addText(inside(token, "<![CDATA[".length(), "]]>".length()), true);
    } else {
      addText(Entities.decode(inside(token, 0, 0)), false);
    }
  }

  private void addText(Excerpt content, boolean verbatim) {
    List<Markup> siblings = siblings();
    int last = siblings.size() - 1;
    if (last >= 0 && siblings.get(last) instanceof Markup.Text before) {
      Excerpt both = before.content().followedBy(content);
      siblings.set(last, new Markup.Text(both, verbatim || before.verbatim()));
    } else {
      siblings.add(new Markup.Text(content, verbatim));
    }
  }

  private List<Markup> siblings() {
    return open.isEmpty() ? top : open.element().children();
  }

  private Excerpt inside(Token token, int opening, int closing) {
    return Excerpt.of(file, token.getStartIndex() + opening, token.getStopIndex() + 1 - closing);
  }

  private static FirstMistake explain(Token token, TokenStream tokens) {
    int before = token.getTokenIndex() == 0 ? 0 : tokens.get(token.getTokenIndex() - 1).getType();
    String shown = Diagnostic.quote(token.getText());
    String message;
    if (token.getType() == Token.EOF) {
      message = "The file ends inside a tag. Close the tag with '>'.";
    } else if (token.getType() == MarkupLexer.UNCLOSED || "\"'`".contains(token.getText())) {
      message = "This " + shown + " is never closed.";
    } else if (before == MarkupLexer.EQUALS) {
      message = "An attribute's value needs quotes, also around a binding: name=\"{value}\".";
    } else if (before == MarkupLexer.OPEN || before == MarkupLexer.END_OPEN) {
      message = "A tag's name must follow '<'. For the sign itself, write &lt;.";
    } else {
      message = shown + " does not belong in a tag. Is a quote or a '>' missing before it?";
    }
    return new FirstMistake(token, message);
  }
}
