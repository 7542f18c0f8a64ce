package dev.weft.server.files;

import dev.weft.protocol.ImportFindings;
import dev.weft.server.table.Table;
import java.util.List;

/**
 * A file as a table.
 *
 * @param warnings sentences for the user about what was skipped, guessed or left as text
 */
public record Imported(Table table, List<String> warnings, ImportFindings findings) {}
