package dev.weft.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * The start of a file as it would be imported.
 *
 * @param rowCount the rows that were read, which are all of them if {@code complete}
 * @param complete if false, a later row may still change a column's type or add a column
 */
public record ImportPreview(
    List<ColumnInfo> columns,
    int rowCount,
    List<List<JsonNode>> rows,
    List<String> warnings,
    ImportFindings findings,
    boolean complete) {}
