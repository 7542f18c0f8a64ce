package dev.weft.server.view;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.ColumnInfo;
import dev.weft.server.rules.Filters;
import dev.weft.server.rules.Rewriting;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Keeps a filter or rules, which name columns, true to the columns that they meant. */
public final class Renames {
  /** Changes one name wherever a text has it. */
  public interface Rewriter {
    String rename(String text, String from, String to);
  }

  private Renames() {}

  /**
   * By id, the names of the columns that a filter reads. Throws a {@link Refusal} if it is unfit.
   */
  public static Map<String, String> namesIn(String filter, List<ColumnInfo> columns) {
    Map<String, String> names = new TreeMap<>();
    Filters.compile(filter, columns).columns().stream()
        .mapToObj(columns::get)
        .forEach(column -> names.put(column.id(), column.name()));
    return names;
  }

  /** By id, the present names of those columns that have another in {@code names}. */
  public static Map<String, String> since(Map<String, String> names, List<ColumnInfo> columns) {
    Map<String, String> renamed = new TreeMap<>();
    for (ColumnInfo column : columns) {
      if (!names.getOrDefault(column.id(), column.name()).equals(column.name())) {
        renamed.put(column.id(), column.name());
      }
    }
    return renamed;
  }

  /** Rewrites a filter that was written with these {@code names} by id. */
  public static String follow(String filter, Map<String, String> names, List<ColumnInfo> columns) {
    return follow(filter, names, columns, Rewriting::renameColumnInFilter);
  }

  public static String follow(
      String source, Map<String, String> names, List<ColumnInfo> columns, Rewriter rewriter) {
    return replace(source, names, since(names, columns), rewriter);
  }

  /** For each id in {@code renamed}, puts that name in place of the one in {@code names}. */
  public static String replace(
      String source, Map<String, String> names, Map<String, String> renamed, Rewriter rewriter) {
    // Names may have been swapped, so each goes by way of a name that nothing else has.
    String spare = "_";
    for (String used = source + renamed.values(); used.contains(spare); ) {
      spare += "q";
    }
    String text = source;
    for (String id : renamed.keySet()) {
      text = rewriter.rename(text, requireNonNull(names.get(id)), spare + id);
    }
    for (Map.Entry<String, String> entry : renamed.entrySet()) {
      text = rewriter.rename(text, spare + entry.getKey(), entry.getValue());
    }
    return text;
  }
}
