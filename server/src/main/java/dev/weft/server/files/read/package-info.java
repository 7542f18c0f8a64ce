/**
 * Owns the formats that can be imported. Each is a {@link RecordSource} that turns its file into
 * {@link Block}s of cells as text, and decides nothing about headers or column types.
 *
 * <p>May touch: {@code protocol} records, {@code table}, {@code files.values} and the formats'
 * libraries.
 */
@NullMarked
package dev.weft.server.files.read;

import org.jspecify.annotations.NullMarked;
