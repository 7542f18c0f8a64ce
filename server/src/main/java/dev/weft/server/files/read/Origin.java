package dev.weft.server.files.read;

import dev.weft.protocol.ImportFormat;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file whose format is known, ready to be read as often as needed. The parts that {@link
 * ImportFindings} also has mean the same.
 */
public record Origin(
    ImportFormat format,
    List<String> sheets,
    @Nullable String sheet,
    @Nullable String encoding,
    @Nullable String separator,
    List<String> warnings,
    Opener opener) {

  /** Starts a pass over the rows. */
  public interface Opener {
    RecordSource open() throws IOException;
  }

  /** Names what {@link Block#line} counts, as a pattern for its number. */
  public String placeName() {
    return switch (format) {
      case CSV, JSON -> "line %d of the file";
      case XLSX -> "row %d of the sheet";
      case ARROW -> "record %d of the file";
    };
  }
}
