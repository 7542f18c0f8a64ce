/**
 * Owns what text means: which spellings are numbers, dates, booleans and lists. Import, paste and
 * type changes all read through it. Start at {@link ValueReader}.
 *
 * <p>May touch: {@code protocol} records and {@code table}. It knows no file format.
 */
@NullMarked
package dev.weft.server.files.values;

import org.jspecify.annotations.NullMarked;
