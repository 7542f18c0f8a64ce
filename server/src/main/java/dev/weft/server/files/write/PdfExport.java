package dev.weft.server.files.write;

import com.lowagie.text.Document;
import com.lowagie.text.DocumentException;
import com.lowagie.text.Element;
import com.lowagie.text.ExceptionConverter;
import com.lowagie.text.PageSize;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.ColumnText;
import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import com.lowagie.text.pdf.PdfPageEventHelper;
import com.lowagie.text.pdf.PdfWriter;
import dev.weft.protocol.ColumnType;
import dev.weft.server.files.write.CellLooks.Emphasis;
import dev.weft.server.files.write.CellLooks.Look;
import java.awt.Color;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.Set;

/**
 * Writes A4 pages with the header on each. Long text wraps. Columns that don't fit across a page
 * follow as a further <em>band</em> of pages, and row numbers tie the bands together.
 */
public final class PdfExport extends PdfPageEventHelper {
  // Lengths are in points.
  private static final float MARGIN = 36;
  private static final float PADDING = 4;
  private static final float MIN_WIDTH = 36;
  private static final float MAX_WIDTH = 220;
  private static final float MAX_HEADER_WIDTH = 110;

  private static final int MEASURED_ROWS = 500;
  private static final int MEASURED_CHARACTERS = 200;
  private static final int CELLS_PER_FLUSH = 2_000;
  private static final int TITLE_CHARACTERS = 60;
  private static final Color RULE = new Color(0xD9DCE3);
  public static final float TEXT_POINTS = PdfText.SIZE;

  private static final Look TITLE = new Look(null, null, null, null, 12f, Set.of(Emphasis.BOLD));
  private static final Look HEADER =
      new Look(null, null, null, 0xF0F1F4, null, Set.of(Emphasis.BOLD));
  private static final Look QUIET = new Look(null, null, 0x6B7080, null, 7f, Set.of());

  private final Sheet sheet;
  private final PdfText text = new PdfText();
  private final float numberWidth;
  private final float[] widths;
  private String caption = "";

  private PdfExport(Sheet sheet) {
    this.sheet = sheet;
    numberWidth = padded(text.width(Integer.toString(sheet.rowCount()), QUIET));
    widths = new float[sheet.columnCount()];
    for (int column = 0; column < widths.length; column++) {
      widths[column] = measure(column);
    }
  }

  public static void write(Sheet sheet, OutputStream out) throws IOException {
    try {
      new PdfExport(sheet).writePages(out);
    } catch (ExceptionConverter | DocumentException wrapped) {
      // OpenPDF wraps a failed write, once or more.
      Throwable cause = wrapped;
      while (cause != null && !(cause instanceof IOException)) {
        cause = cause instanceof ExceptionConverter outer ? outer.getException() : cause.getCause();
      }
      if (cause instanceof IOException failedWrite) {
        throw failedWrite;
      }
      throw wrapped;
    }
  }

  private void writePages(OutputStream out) {
    boolean upright = bandEnd(0, PageSize.A4) == widths.length;
    Rectangle page = upright ? PageSize.A4 : PageSize.A4.rotate();
    Document document = new Document(page, MARGIN, MARGIN, MARGIN + 22, MARGIN + 6);
    PdfWriter.getInstance(document, out).setPageEvent(this);
    document.addTitle(sheet.title());
    document.open();
    int from = 0;
    do {
      int to = bandEnd(from, page);
      String rows = sheet.rowCount() + (sheet.rowCount() == 1 ? " row" : " rows");
      boolean all = to - from == widths.length;
      document.newPage();
      caption =
          all ? rows : "%s, columns %s to %s of %s".formatted(rows, from + 1, to, widths.length);
      writeBand(document, from, to);
      from = to;
    } while (from < widths.length);
    document.close();
    text.missing().ifPresent(sheet::warn);
  }

  private void writeBand(Document document, int from, int to) {
    float[] bandWidths = new float[1 + to - from];
    bandWidths[0] = numberWidth;
    System.arraycopy(widths, from, bandWidths, 1, to - from);
    PdfPTable table = new PdfPTable(bandWidths);
    table.setWidthPercentage(100);
    table.setComplete(false);
    // A table of nothing but header rows is not drawn.
    table.setHeaderRows(sheet.rowCount() == 0 ? 0 : 1);
    table.addCell(cell("", HEADER, true));
    for (int column = from; column < to; column++) {
      table.addCell(cell(sheet.name(column), HEADER, isNumeric(column)));
    }
    int rowsPerFlush = CELLS_PER_FLUSH / bandWidths.length;
    for (int row = 0; row < sheet.rowCount(); row++) {
      if (row > 0 && row % rowsPerFlush == 0) {
        document.add(table);
      }
      table.addCell(cell(Integer.toString(row + 1), QUIET, true));
      for (int column = from; column < to; column++) {
        table.addCell(cell(sheet.shown(row, column), sheet.look(row, column), isNumeric(column)));
      }
    }
    table.setComplete(true);
    document.add(table);
  }

  private PdfPCell cell(String content, Look look, boolean right) {
    PdfPCell cell = new PdfPCell(text.phrase(content, look));
    cell.setRunDirection(PdfText.direction(content));
    cell.setHorizontalAlignment(right ? Element.ALIGN_RIGHT : Element.ALIGN_LEFT);
    float size = Objects.requireNonNullElse(look.fontSizePoints(), PdfText.SIZE);
    cell.setLeading(1.25f * Math.max(PdfText.SIZE, Math.min(size, PdfText.MAX_SIZE)), 0);
    cell.setPadding(PADDING);
    cell.setPaddingTop(1);
    cell.setPaddingBottom(PADDING + 1);
    cell.setBorder(Rectangle.BOTTOM);
    cell.setBorderWidth(0.4f);
    cell.setBorderColor(RULE);
    Integer background = look.backgroundRgb();
    if (background != null) {
      cell.setBackgroundColor(new Color(background));
    }
    return cell;
  }

  @Override
  public void onEndPage(PdfWriter writer, Document document) {
    String title = sheet.title().replaceAll("\\s+", " ");
    if (title.codePointCount(0, title.length()) > TITLE_CHARACTERS) {
      title = title.substring(0, title.offsetByCodePoints(0, TITLE_CHARACTERS)) + "…";
    }
    float top = document.top() + 10;
    float bottom = MARGIN - 10;
    show(writer, title, TITLE, Element.ALIGN_LEFT, document.left(), top);
    show(
        writer,
        caption + " · page " + writer.getPageNumber(),
        QUIET,
        Element.ALIGN_RIGHT,
        document.right(),
        bottom);
    text.missing()
        .ifPresent(
            note -> show(writer, note, QUIET, Element.ALIGN_LEFT, document.left(), bottom + 9));
  }

  private void show(PdfWriter writer, String line, Look look, int alignment, float x, float y) {
    ColumnText.showTextAligned(
        writer.getDirectContent(),
        alignment,
        text.phrase(line, look),
        x,
        y,
        0,
        PdfText.direction(line),
        0);
  }

  /** The end of the columns, from one on, that fit across a page. */
  private int bandEnd(int from, Rectangle page) {
    float room = page.getWidth() - 2 * MARGIN - numberWidth;
    int to = from;
    while (to < widths.length && widths[to] <= room) {
      room -= widths[to++];
    }
    return to;
  }

  private float measure(int column) {
    float widest = Math.min(MAX_HEADER_WIDTH, text.width(sheet.name(column), HEADER));
    int step = Math.max(1, sheet.rowCount() / MEASURED_ROWS);
    // From the end, where a sorted or counting column has its longest values.
    for (int row = sheet.rowCount() - 1; row >= 0; row -= step) {
      String shown = sheet.shown(row, column);
      boolean endless = shown.length() > MEASURED_CHARACTERS;
      widest = Math.max(widest, endless ? MAX_WIDTH : text.width(shown, sheet.look(row, column)));
    }
    return Math.max(MIN_WIDTH, Math.min(MAX_WIDTH, padded(widest)));
  }

  private static float padded(float width) {
    return width + 2 * PADDING + 4;
  }

  private boolean isNumeric(int column) {
    return sheet.type(column) == ColumnType.INTEGER || sheet.type(column) == ColumnType.NUMBER;
  }
}
