/**
 * Owns the formats that can be exported. Each writer streams a {@link Sheet}.
 *
 * <p>May touch: {@code protocol} records, {@code table}, {@code files.values}, {@code files.read}
 * and the formats' libraries.
 */
@NullMarked
package dev.weft.server.files.write;

import org.jspecify.annotations.NullMarked;
