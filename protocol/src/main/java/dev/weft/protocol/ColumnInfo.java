package dev.weft.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column as clients see it. The id survives a rename.
 *
 * @param readOnly true, or absent
 * @param options what the editor of a choice or list column offers first; other values are allowed
 */
public record ColumnInfo(
    String id,
    String name,
    ColumnType type,
    @Nullable Boolean readOnly,
    @Nullable List<String> options) {
  public ColumnInfo(String id, String name, ColumnType type) {
    this(id, name, type, null, null);
  }

  public boolean isLocked() {
    return Boolean.TRUE.equals(readOnly);
  }

  public ColumnInfo withName(String newName) {
    return new ColumnInfo(id, newName, type, readOnly, options);
  }

  public ColumnInfo withType(ColumnType newType) {
    return new ColumnInfo(id, name, newType, readOnly, options);
  }

  public ColumnInfo withReadOnly(boolean locked) {
    return new ColumnInfo(id, name, type, locked ? true : null, options);
  }

  public ColumnInfo withOptions(@Nullable List<String> newOptions) {
    return new ColumnInfo(id, name, type, readOnly, newOptions);
  }
}
