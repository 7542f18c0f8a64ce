package dev.weft.server.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.ImportOptions;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;

/** Imports and exports in tests. */
final class Imports {
  static final Importer IMPORTER = new Importer(ForkJoinPool.commonPool());

  private Imports() {}

  static Imported read(String text) {
    return read(text, "{}");
  }

  /** The options are JSON, with ' for ". */
  static Imported read(String text, String options) {
    return read(text.getBytes(UTF_8), "data", options);
  }

  static Imported read(byte[] bytes) {
    return read(bytes, "data", "{}");
  }

  static Imported read(byte[] bytes, String filename, String options) {
    ImportOptions parsed =
        Json.read(options.replace('\'', '"').getBytes(UTF_8), ImportOptions.class);
    return withFile(bytes, file -> IMPORTER.read(file, filename, parsed, ImportListener.NONE));
  }

  /** The refusal's code and message. */
  static String refusal(Runnable attempt) {
    Problem problem = Assertions.assertThrows(Refusal.class, attempt::run).problem();
    return problem.code().wireName() + ": " + problem.message();
  }

  static <T> T withFile(byte[] bytes, Function<Path, T> use) {
    try {
      Path file = Files.write(Files.createTempFile("weft-import", ""), bytes);
      try {
        return use.apply(file);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] export(ExportFormat format, Table table) throws IOException {
    return export(format, ExportSource.whole("Stock", table));
  }

  static byte[] export(ExportFormat format, ExportSource source) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format.write(source, out);
    return out.toByteArray();
  }

  /** Such as {@code a:integer b:text [[1,'x']]}. */
  static String shown(Imported imported) {
    String rows = Json.text(Preview.of(imported).rows()).replace('"', '\'');
    return columns(imported) + " " + rows;
  }

  static String columns(Imported imported) {
    return imported.table().infos().stream()
        .map(info -> info.name() + ":" + info.type().wireName())
        .collect(Collectors.joining(" "));
  }

  static List<Object> cells(Table table, int column) {
    return IntStream.of(table.order().slots(0, table.rowCount()))
        .mapToObj(table.column(column)::get)
        .toList();
  }
}
