package dev.weft.protocol;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a user may decide about an import. Whatever is absent is detected.
 *
 * @param sheet a workbook's sheet, by name or by number from 1
 * @param encoding a character set's name, such as {@code windows-1250}
 * @param separator one character, or {@code comma}, {@code semicolon}, {@code tab} or {@code bar}
 * @param headerRow the file's line or the sheet's row that holds the names, from 1; 0 for none
 * @param types by column name or id
 */
public record ImportOptions(
    @Nullable String sheet,
    @Nullable String encoding,
    @Nullable String separator,
    @Nullable Integer headerRow,
    @Nullable DateOrder dateOrder,
    @Nullable DecimalMark decimalMark,
    @Nullable Map<String, ColumnType> types) {
  public static final ImportOptions DETECT =
      new ImportOptions(null, null, null, null, null, null, null);

  public ImportOptions withSheet(String name) {
    return new ImportOptions(name, encoding, separator, headerRow, dateOrder, decimalMark, types);
  }
}
