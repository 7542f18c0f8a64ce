package dev.weft.server.files;

import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.files.write.ArrowExport;
import dev.weft.server.files.write.CsvExport;
import dev.weft.server.files.write.JsonExport;
import dev.weft.server.files.write.PdfExport;
import dev.weft.server.files.write.Sheet;
import dev.weft.server.files.write.XlsxExport;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The formats that a grid can be exported in. */
public enum ExportFormat {
  CSV("text/csv; charset=utf-8", CsvExport::write),
  XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", XlsxExport::write),
  JSON("application/json", JsonExport::write),
  ARROW("application/vnd.apache.arrow.file", ArrowExport::write),
  PDF("application/pdf", PdfExport::write);

  private interface SheetWriter {
    void write(Sheet sheet, OutputStream out) throws IOException;
  }

  private final String contentType;

  @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method has no state.
  private final SheetWriter writer;

  ExportFormat(String contentType, SheetWriter writer) {
    this.contentType = contentType;
    this.writer = writer;
  }

  /** By its extension, in any letter case. Throws a {@link Refusal} that lists the known ones. */
  public static ExportFormat named(String name) {
    for (ExportFormat format : values()) {
      if (format.name().equalsIgnoreCase(name)) {
        return format;
      }
    }
    String known =
        Stream.of(values()).map(ExportFormat::extension).collect(Collectors.joining(", "));
    throw Refusal.invalid(
        "There is no export format %s. Use one of: %s.".formatted(Problem.quote(name), known));
  }

  public String contentType() {
    return contentType;
  }

  /** The size of plain text, in the formats that can show styles. */
  public OptionalDouble textPoints() {
    return switch (this) {
      case XLSX -> OptionalDouble.of(XlsxExport.TEXT_POINTS);
      case PDF -> OptionalDouble.of(PdfExport.TEXT_POINTS);
      case CSV, JSON, ARROW -> OptionalDouble.empty();
    };
  }

  /** Without the dot. */
  public String extension() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Streams the file and flushes, but leaves {@code out} open.
   *
   * @return sentences about what the format could not hold well; usually none
   */
  public List<String> write(ExportSource source, OutputStream out) throws IOException {
    Sheet sheet =
        new Sheet(
            source.title(), source.table(), source.slots(), source.columnIndexes(), source.looks());
    OutputStream buffered =
        new BufferedOutputStream(out, 1 << 16) {
          @Override
          public void close() throws IOException {
            // Some libraries close what they write to, but the stream is the caller's.
            flush();
          }
        };
    try {
      writer.write(sheet, buffered);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    buffered.flush();
    return sheet.warnings();
  }
}
