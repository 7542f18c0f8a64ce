package dev.weft.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.DateOrder;
import dev.weft.protocol.DecimalMark;
import dev.weft.protocol.ImportOptions;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that override what an import would detect. */
final class ImportFlags {
  @Option(names = "--sheet", description = "A workbook's sheet, by name or by number from 1.")
  @Nullable String sheet;

  @Option(names = "--encoding", description = "A character set, such as windows-1250.")
  @Nullable String encoding;

  @Option(
      names = "--separator",
      description = "One character, or comma, semicolon, tab, bar, space or none.")
  @Nullable String separator;

  @Option(
      names = "--header-row",
      paramLabel = "N",
      description = "The line or row that has the columns' names, from 1.")
  @Nullable Integer headerRow;

  @Option(names = "--no-header", description = "The file has no header: every row is data.")
  boolean noHeader;

  @Option(names = "--date-order", paramLabel = "dmy|mdy", description = "How to read 04/07/2024.")
  @Nullable DateOrder dateOrder;

  @Option(names = "--decimal-mark", paramLabel = "point|comma", description = "How to read 1,234.")
  @Nullable DecimalMark decimalMark;

  @Option(
      names = "--type",
      paramLabel = "COLUMN=TYPE",
      description = "A column's type, such as zip=text. Repeat it for more columns.")
  List<String> types = new ArrayList<>();

  ImportOptions options() {
    if (noHeader && headerRow != null) {
      throw Refusal.invalid("Give either --no-header or --header-row, not both.");
    }
    Integer header = noHeader ? Integer.valueOf(0) : headerRow;
    return new ImportOptions(
        sheet,
        encoding,
        separator,
        header,
        dateOrder,
        decimalMark,
        types.isEmpty() ? null : typeByColumn());
  }

  /** The options as the import routes take them. */
  Map<String, String> query() {
    Map<String, String> query = new HashMap<>();
    for (Map.Entry<String, JsonNode> option :
        Json.read(Json.bytes(options()), ObjectNode.class).properties()) {
      JsonNode value = option.getValue();
      query.put(option.getKey(), value.isObject() ? value.toString() : value.asText());
    }
    return query;
  }

  private Map<String, ColumnType> typeByColumn() {
    Map<String, ColumnType> chosen = new HashMap<>();
    for (String flag : types) {
      // A column's name may have an equals sign, but a type's never does.
      int equals = flag.lastIndexOf('=');
      String name = flag.substring(equals + 1);
      ColumnType type =
          Stream.of(ColumnType.values())
              .filter(known -> equals > 0 && known.wireName().equalsIgnoreCase(name))
              .findFirst()
              .orElseThrow(() -> unknownType(flag));
      chosen.put(flag.substring(0, equals), type);
    }
    return chosen;
  }

  private static Refusal unknownType(String flag) {
    String known =
        Stream.of(ColumnType.values()).map(ColumnType::wireName).collect(Collectors.joining(", "));
    return Refusal.invalid(
        "--type takes COLUMN=TYPE, not %s. The types are: %s."
            .formatted(Problem.quote(flag), known));
  }
}
