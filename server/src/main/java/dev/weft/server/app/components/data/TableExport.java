package dev.weft.server.app.components.data;

import dev.weft.protocol.Json;
import dev.weft.protocol.View;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Request;
import dev.weft.server.app.data.GridWindow;
import dev.weft.server.files.ExportFormat;
import io.vertx.core.Future;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.graalvm.polyglot.Value;

/** Has the page download a Table's rows. */
record TableExport(Instance table, Rows rows, TableColumns columns) {
  Future<?> start(String wanted, String filename) {
    boolean raw = wanted.equals("raw");
    String format =
        ExportFormat.named(raw ? "json" : wanted.isEmpty() ? "pdf" : wanted).extension();
    String title =
        filename.isBlank()
            ? rows.window().map(GridWindow::name).orElse("table")
            : filename.replaceFirst("\\." + format + "$", "");
    Map<String, Object> details = new TreeMap<>(Map.of("format", format, "title", title));
    List<TableColumns.Spec> fields =
        columns.all().stream().filter(spec -> !spec.field().isEmpty()).toList();
    GridWindow window = rows.window().filter(found -> !found.limited()).orElse(null);
    if (window != null) {
      // The browser streams a grid to disk, with its formatting, and the session holds none of it.
      View view = window.view();
      List<String> ids =
          fields.stream()
              .filter(columns::isField)
              .map(spec -> window.columns().get(spec.source()).id())
              .toList();
      boolean searched = view.search() != null;
      if (raw || !searched) {
        details.putAll(
            Map.of(
                "grid",
                window.grid(),
                "view",
                new View(view.sort(), view.filter(), view.search(), raw ? view.columns() : ids)));
        table.tell("download", details);
        return Future.succeededFuture();
      }
    }
    return rows.read(new Span(0, rows.total()))
        .compose(
            items ->
                raw
                    ? Future.succeededFuture(rawOf(items))
                    : rows.send(requestFor(format, title, fields, items))
                        .map(answer -> answer.body().asText()))
        .onSuccess(
            base64 -> {
              details.put("base64", base64);
              table.tell("download", details);
            })
        .mapEmpty();
  }

  private String rawOf(List<Item> items) {
    Value all = table.sandbox().of(items.stream().map(Item::value).toList());
    return Base64.getEncoder().encodeToString(Json.bytes(table.sandbox().json(all)));
  }

  private Request requestFor(
      String format, String title, List<TableColumns.Spec> fields, List<Item> items) {
    List<String> names = fields.stream().map(columns::nameOf).toList();
    return new Request.Export(
        format,
        title,
        names,
        items.stream()
            .map(item -> fields.stream().map(spec -> columns.cellOf(item, spec)).toList())
            .toList());
  }
}
