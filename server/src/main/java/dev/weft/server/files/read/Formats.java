package dev.weft.server.files.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.protocol.Code;
import dev.weft.protocol.ImportFormat;
import dev.weft.protocol.ImportOptions;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells a file's format by its content, since names lie, and prepares to read it. */
public final class Formats {
  /** A preview reads so much of a text file. */
  private static final long SAMPLE_BYTES = 2 << 20;

  /** Files that people try to import, by their first bytes, and what to tell them. */
  private static final Map<String, String> UNREADABLE =
      Map.of(
          "\320\317\021\340",
          "an old Excel file (.xls) or a workbook with a password. Save it as .xlsx, without a"
              + " password, or as CSV",
          "%PDF-",
          "a PDF document. Import the spreadsheet or CSV file that it was made from",
          "\037\213",
          "compressed with gzip. Unpack it first",
          "PAR1\025",
          "a Parquet file. Convert it to Arrow or CSV",
          "\211PNG",
          "an image, not a table",
          "\377\330\377",
          "an image, not a table",
          "SQLite format 3\0",
          "an SQLite database. Export one of its tables as CSV");

  private static final Pattern MARKUP =
      Pattern.compile("(?i)\\s*<(\\?xml|!doctype|html|table|head|meta)[\\s>]");

  /** How much of a file is there, and how much of it is wanted. */
  public enum Extent {
    WHOLE,
    /** The start of a whole file is enough. */
    SAMPLE,
    /** The file is only the start of a larger one. */
    FRAGMENT
  }

  private Formats() {}

  /** Whether a text file would be read only in part. */
  public static boolean isCutOff(long size, Extent extent) {
    return extent == Extent.FRAGMENT || (extent == Extent.SAMPLE && size > SAMPLE_BYTES);
  }

  public static Origin detect(Path file, String filename, ImportOptions options, Extent extent)
      throws IOException {
    long size = Files.size(file);
    if (size == 0) {
      throw Refusal.invalid("The file is empty.");
    }
    if (size > Limits.FILE_BYTES) {
      throw new Refusal(
          Code.TOO_LARGE, "A file may have at most %d GB.".formatted(Limits.FILE_BYTES >> 30));
    }
    String magic = readableStart(file);
    if (isZip(magic)) {
      requireWhole(extent, "workbook");
      return Workbook.origin(file, options.sheet());
    }
    if (ArrowSource.recognises(magic)) {
      requireWhole(extent, "file of Arrow data");
      return new Origin(
          ImportFormat.ARROW,
          List.of(),
          null,
          null,
          null,
          List.of(),
          () -> new ArrowSource(file, magic));
    }
    long length = extent == Extent.WHOLE ? size : Math.min(size, SAMPLE_BYTES);
    return text(
        TextFile.of(file, length, isCutOff(size, extent), options.encoding()), filename, options);
  }

  /**
   * Prepares to read a long file that starts as UTF-8 text, without waiting for the rest. Any other
   * file gives nothing. This, and reading, may throw {@link ReadAgain}.
   */
  public static Optional<Origin> detectEarly(
      ArrivingFile file, String filename, ImportOptions options) throws IOException {
    long size = file.size();
    if (size <= SAMPLE_BYTES || size > Limits.FILE_BYTES) {
      return Optional.empty();
    }
    file.await(SAMPLE_BYTES);
    String magic = readableStart(file.path());
    if (isZip(magic) || ArrowSource.recognises(magic)) {
      return Optional.empty();
    }
    TextFile start = TextFile.of(file.path(), SAMPLE_BYTES, true, options.encoding());
    return start.cleanUtf8()
        ? Optional.of(text(start.continuedIn(file), filename, options))
        : Optional.empty();
  }

  /** The first bytes, a letter for each. Refuses the kinds of file that are known not to work. */
  private static String readableStart(Path file) throws IOException {
    String magic = new String(TextFile.bytesAt(file, 0), ISO_8859_1);
    UNREADABLE.forEach(
        (start, cause) -> {
          if (magic.startsWith(start)) {
            throw Refusal.invalid("This file is " + cause + ".");
          }
        });
    return magic;
  }

  private static boolean isZip(String magic) {
    return magic.startsWith("PK\3\4") || magic.startsWith("PK\5\6");
  }

  private static void requireWhole(Extent extent, String what) {
    if (extent == Extent.FRAGMENT) {
      throw Refusal.invalid("A %s can be previewed only from all of its bytes.".formatted(what));
    }
  }

  private static Origin text(TextFile text, String filename, ImportOptions options)
      throws IOException {
    String head = text.head();
    String encoding = text.charset().name();
    if (MARKUP.matcher(head).lookingAt()) {
      throw Refusal.invalid(
          "This file is a web page or XML, whatever its name says. Open it in a spreadsheet program"
              + " and save it as .xlsx or CSV.");
    }
    if (head.stripLeading().startsWith("```")) {
      throw Refusal.invalid(
          "The file is wrapped in a Markdown code fence. Remove the lines with ``` at its start and end.");
    }
    // Escape sequences and form feeds turn up in text; this many other control characters don't.
    long controls =
        head.chars().filter(letter -> letter < '\b' || (letter > '\r' && letter < 0x1A)).count();
    if (options.separator() == null && controls > 2 + head.length() / 50) {
      throw Refusal.invalid("This is a binary file, not text: it is full of control characters.");
    }
    if (options.separator() == null && JsonShape.isJson(head, filename)) {
      JsonShape shape = JsonShape.of(text, head);
      return new Origin(
          ImportFormat.JSON,
          List.of(),
          null,
          encoding,
          null,
          text.warnings(),
          () -> new JsonSource(text, shape));
    }
    CsvDialect dialect = CsvDialect.detect(head, filename, options.separator());
    return new Origin(
        ImportFormat.CSV,
        List.of(),
        null,
        encoding,
        dialect.separatorName(),
        text.warnings(),
        () -> new CsvSource(text, dialect));
  }
}
