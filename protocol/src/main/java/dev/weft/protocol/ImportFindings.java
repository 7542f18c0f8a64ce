package dev.weft.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a file was read, whether detected or chosen. A part is absent where the format has no such
 * thing.
 *
 * @param sheets all sheets of a workbook, in order
 * @param headerRow as in {@link ImportOptions}
 * @param needDateOrder ids of the columns that stay text until a date order is chosen
 * @param needDecimalMark ids of the columns that stay text until a decimal mark is chosen
 */
public record ImportFindings(
    ImportFormat format,
    List<String> sheets,
    @Nullable String sheet,
    @Nullable String encoding,
    @Nullable String separator,
    @Nullable Integer headerRow,
    List<String> needDateOrder,
    List<String> needDecimalMark) {}
