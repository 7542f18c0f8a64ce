package dev.weft.server.rules;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.ColumnTotals;
import dev.weft.protocol.GridAnswer.TotalsAnswer;
import dev.weft.server.table.Table;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows a column's totals as its cells are shown, so that a sum of prices is a price. */
public final class TotalTexts {
  private TotalTexts() {}

  public static TotalsAnswer add(TotalsAnswer answer, Table table, Looks looks) {
    Painter painter = looks.painter(table);
    return new TotalsAnswer(
        answer.seq(),
        answer.rowCount(),
        answer.columns().stream()
            .map(totals -> add(totals, painter.usualFormat(table.indexOf(totals.column()))))
            .toList());
  }

  private static ColumnTotals add(ColumnTotals totals, @Nullable CellFormat format) {
    JsonNode min = totals.min();
    JsonNode max = totals.max();
    if (min == null || max == null || format == null) {
      return totals;
    }
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    if (min.isNumber() && format instanceof NumberCellFormat) {
      values.put("sum", totals.sum());
      values.put("mean", totals.mean());
      values.put("min", min.doubleValue());
      values.put("max", max.doubleValue());
    } else if (min.isTextual() && format instanceof DateCellFormat) {
      values.put("min", min.textValue());
      values.put("max", max.textValue());
    }
    Map<String, String> texts = new LinkedHashMap<>();
    values.forEach(
        (measure, value) ->
            texts.compute(measure, (key, none) -> format.show(value, GridLookup.NONE)));
    return texts.isEmpty() ? totals : totals.shownAs(texts);
  }
}
