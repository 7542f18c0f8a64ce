package dev.weft.server.files.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.weft.server.files.values.FormulaGuard;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes CSV as Excel expects it: UTF-8 with a byte-order mark, commas, and CRLF. */
public final class CsvExport {
  /** Also quotes what an import, or a spreadsheet set to another separator, could misread. */
  private static final QuoteStrategy QUOTES =
      new QuoteStrategy() {
        @Override
        public boolean quoteEmpty(int line, int field) {
          return true;
        }

        @Override
        public boolean quoteValue(int line, int field, String text) {
          return text.charAt(0) == '\''
              || Character.isSpaceChar(text.charAt(0))
              || text.indexOf(';') >= 0
              || text.indexOf('\t') >= 0
              || text.indexOf('|') >= 0;
        }
      };

  private CsvExport() {}

  public static void write(Sheet sheet, OutputStream out) throws IOException {
    Writer text = new OutputStreamWriter(out, UTF_8);
    text.write(0xFEFF);
    CsvWriter csv = CsvWriter.builder().quoteStrategy(QUOTES).build(text);
    @Nullable String[] cells = new String[sheet.columnCount()];
    Arrays.setAll(cells, column -> FormulaGuard.guard(sheet.name(column)));
    csv.writeRecord(cells);
    for (int row = 0; row < sheet.rowCount(); row++) {
      boolean empty = true;
      for (int column = 0; column < cells.length; column++) {
        Object value = sheet.value(row, column);
        cells[column] = value == null ? null : cellText(value);
        empty &= value == null;
      }
      if (empty && cells.length > 0) {
        // The quotes tell an import that this row is meant.
        cells[0] = "";
      }
      csv.writeRecord(cells);
    }
    csv.flush();
  }

  private static String cellText(Object value) {
    String text = Sheet.text(value);
    return value instanceof Number ? text : FormulaGuard.guard(text);
  }
}
