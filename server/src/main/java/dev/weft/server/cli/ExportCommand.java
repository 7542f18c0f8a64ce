package dev.weft.server.cli;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.View;
import dev.weft.server.files.ExportFormat;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft export}. */
@CommandLine.Command(
    name = "export",
    sortOptions = false,
    description = "Writes a grid of the server at WEFT_URL, or a view of it, as a file.")
final class ExportCommand implements Callable<Integer> {
  private static final Pattern DIRECTED = Pattern.compile("(?is)(.+):(asc|desc)");

  @Parameters(paramLabel = "GRID", description = "Its name or id.")
  String grid = "";

  @Option(
      names = "--format",
      description = "csv, xlsx, json, arrow or pdf (default: the output's ending, or csv).")
  @Nullable String format;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where to write (default: standard output).")
  @Nullable Path output;

  @Option(names = "--filter", description = "Keeps the rows that match, such as: col.count > 5")
  @Nullable String filter;

  @Option(names = "--search", description = "Keeps the rows that contain this text.")
  @Nullable String search;

  @Option(
      names = "--sort",
      paramLabel = "COLUMN[:desc]",
      description = "Sorts by a column. Repeat it to break ties.")
  List<String> sorts = new ArrayList<>();

  @Option(
      names = "--column",
      paramLabel = "COLUMN",
      description = "Writes only this column. Repeat it for more, in the order you want.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--raw",
      description = "Leaves the rules' styles and formats out of xlsx and PDF.")
  boolean raw;

  Map<String, String> environment = System.getenv();

  @Override
  public Integer call() throws IOException, InterruptedException {
    String extension = chosenFormat(format, output).extension();
    ServerClient server = new ServerClient(environment);
    Http.GridInfo info = server.grid(grid);
    Map<String, String> query =
        Map.of("format", extension, "raw", String.valueOf(raw), "view", Json.text(viewOf(info)));
    try (InputStream file = server.get("/api/grids/" + info.id() + "/export", query)) {
      write(file);
    }
    return 0;
  }

  private void write(InputStream file) throws IOException, InterruptedException {
    try {
      if (output != null) {
        OutputFile.write(file::transferTo, output);
      } else {
        // System.out would hide a full disk.
        file.transferTo(new FileOutputStream(FileDescriptor.out));
      }
    } catch (FileSystemException explainsItself) {
      throw explainsItself;
    } catch (IOException e) {
      throw new IOException("The export broke off before its end: " + e.getMessage(), e);
    }
  }

  static ExportFormat chosenFormat(@Nullable String format, @Nullable Path output) {
    if (format != null) {
      return ExportFormat.named(format);
    }
    String filename = output == null ? "" : output.toString().toLowerCase(Locale.ROOT);
    return Stream.of(ExportFormat.values())
        .filter(known -> filename.endsWith("." + known.extension()))
        .findFirst()
        .orElse(ExportFormat.CSV);
  }

  private View viewOf(Http.GridInfo info) {
    return new View(
        sorts.stream().map(sort -> sortOf(sort, info)).toList(),
        filter,
        search,
        columns.isEmpty() ? null : columns.stream().map(name -> idOf(name, info)).toList());
  }

  private static View.Sort sortOf(String sort, Http.GridInfo info) {
    Matcher directed = DIRECTED.matcher(sort);
    return directed.matches()
        ? new View.Sort(idOf(directed.group(1), info), directed.group(2).equalsIgnoreCase("desc"))
        : new View.Sort(idOf(sort, info), false);
  }

  private static String idOf(String name, Http.GridInfo info) {
    for (ColumnInfo column : info.columns()) {
      if (column.name().equals(name)) {
        return column.id();
      }
    }
    String names = info.columns().stream().map(ColumnInfo::name).collect(Collectors.joining(", "));
    throw Refusal.invalid(
        "The grid has no column named %s. It has %s."
            .formatted(Problem.quote(name), Problem.quote(names)));
  }
}
