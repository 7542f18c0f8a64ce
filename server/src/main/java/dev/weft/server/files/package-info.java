/**
 * Owns the way from a file to a table and back. Start at {@link Importer} and {@link ExportFormat}.
 *
 * <p>May touch: {@code protocol} records, {@code table}, and the files and streams it is handed.
 *
 * <p>Invariant: no guess loses data. What is not certainly a number or a date stays text, as typed.
 * The result does not depend on the machine's zone, locale or number of threads.
 */
@NullMarked
package dev.weft.server.files;

import org.jspecify.annotations.NullMarked;
