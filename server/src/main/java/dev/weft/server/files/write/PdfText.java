package dev.weft.server.files.write;

import com.lowagie.text.Chunk;
import com.lowagie.text.Font;
import com.lowagie.text.Phrase;
import com.lowagie.text.pdf.BaseFont;
import com.lowagie.text.pdf.PdfWriter;
import dev.weft.server.files.write.CellLooks.Emphasis;
import dev.weft.server.files.write.CellLooks.Look;
import java.awt.Color;
import java.text.Bidi;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Sets text in the fonts that have its characters. One that none has is shown as its code. */
final class PdfText {
  static final float SIZE = 8;
  static final float MAX_SIZE = 36;
  private static final int INK = 0x1C1E24;

  private final PdfFonts fonts = new PdfFonts();
  private long missingCount;
  private int firstMissing;

  Phrase phrase(String text, Look look) {
    return phrase(text, look, true);
  }

  /** The width of the text's longest line. */
  float width(String text, Look look) {
    float widest = 0;
    for (String line : text.lines().toList()) {
      float width = 0;
      for (Object run : phrase(line, look, false)) {
        width += ((Chunk) run).getWidthPoint();
      }
      widest = Math.max(widest, width);
    }
    return widest;
  }

  /** Reordering and joining letters is slow, so only text that needs it asks for it. */
  static int direction(String text) {
    if (!Bidi.requiresBidi(text.toCharArray(), 0, text.length())) {
      return PdfWriter.RUN_DIRECTION_NO_BIDI;
    }
    boolean leftToRight = new Bidi(text, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT).baseIsLeftToRight();
    return leftToRight ? PdfWriter.RUN_DIRECTION_LTR : PdfWriter.RUN_DIRECTION_RTL;
  }

  /** Tells of the characters so far that no font had. */
  Optional<String> missing() {
    if (missingCount == 0) {
      return Optional.empty();
    }
    return Optional.of(
        "Characters that no font on the server has are shown as codes like %s. Noto fonts, installed there, add most scripts."
            .formatted(code(firstMissing)));
  }

  private Phrase phrase(String text, Look look, boolean counted) {
    boolean bold = look.emphasis().contains(Emphasis.BOLD);
    Phrase phrase = new Phrase();
    StringBuilder run = new StringBuilder();
    BaseFont runFont = fonts.main(bold);
    String plain = text.replace("\r\n", "\n").replace('\r', '\n').replace('\t', ' ');
    for (int codePoint : plain.codePoints().toArray()) {
      BaseFont found = codePoint == '\n' ? runFont : fonts.fontFor(codePoint, bold);
      boolean missing = found == null || (codePoint != '\n' && Character.isISOControl(codePoint));
      BaseFont font = found == null || missing ? fonts.main(bold) : found;
      if (!font.equals(runFont) && !run.isEmpty()) {
        phrase.add(new Chunk(run.toString(), font(runFont, look)));
        run.setLength(0);
      }
      runFont = font;
      if (missing) {
        run.append(code(codePoint));
        firstMissing = missingCount == 0 ? codePoint : firstMissing;
        missingCount += counted ? 1 : 0;
      } else {
        run.appendCodePoint(codePoint);
      }
    }
    phrase.add(new Chunk(run.toString(), font(runFont, look)));
    return phrase;
  }

  private static String code(int codePoint) {
    return "[U+%04X]".formatted(codePoint);
  }

  private static Font font(BaseFont face, Look look) {
    Set<Emphasis> emphasis = look.emphasis();
    int style =
        (emphasis.contains(Emphasis.ITALIC) ? Font.ITALIC : 0)
            | (emphasis.contains(Emphasis.UNDERLINE) ? Font.UNDERLINE : 0)
            | (emphasis.contains(Emphasis.LINE_THROUGH) ? Font.STRIKETHRU : 0);
    float size = Math.min(MAX_SIZE, Objects.requireNonNullElse(look.fontSizePoints(), SIZE));
    return new Font(
        face,
        Math.max(1, size),
        style,
        new Color(Objects.requireNonNullElse(look.colorRgb(), INK)));
  }
}
