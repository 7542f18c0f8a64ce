package dev.weft.server.files;

import dev.weft.protocol.ImportFormat;
import dev.weft.protocol.ImportOptions;
import dev.weft.protocol.ImportPreview;
import dev.weft.server.files.read.ArrivingFile;
import dev.weft.server.files.read.Formats;
import dev.weft.server.files.read.Formats.Extent;
import dev.weft.server.files.read.Origin;
import dev.weft.server.files.read.ReadAgain;
import dev.weft.server.files.read.Workbook;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;

/**
 * Reads files as tables. Its methods block, and may be called from several threads at once, also
 * from those of the workers. A fault of the file or the options is a {@link Refusal} that names it.
 */
public final class Importer {
  private final Executor workers;

  /** The calling thread does the work, and the workers help when they are free. */
  public Importer(Executor workers) {
    this.workers = workers;
  }

  /**
   * Reads a whole file. Its columns get the ids c1, c2 and so on.
   *
   * @param filename the name that the user knows the file by; only a hint at its format
   */
  public Imported read(Path file, String filename, ImportOptions options, ImportListener listener) {
    try {
      return read(ArrivingFile.whole(file), filename, options, listener);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As the other {@code read}. It starts on a long text at once, and returns after its end. */
  public Imported read(
      ArrivingFile file, String filename, ImportOptions options, ImportListener listener) {
    try {
      Optional<Imported> early = readEarly(file, filename, options, listener);
      long size = file.awaitEnd();
      if (early.isPresent() && size == file.size()) {
        return early.get();
      }
      Origin origin = Formats.detect(file.path(), filename, options, Extent.WHOLE);
      return new ImportJob(origin, size, options, listener, workers).run(false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Optional<Imported> readEarly(
      ArrivingFile file, String filename, ImportOptions options, ImportListener listener)
      throws IOException {
    try {
      Origin origin = Formats.detectEarly(file, filename, options).orElse(null);
      return origin == null
          ? Optional.empty()
          : Optional.of(new ImportJob(origin, file.size(), options, listener, workers).run(false));
    } catch (ReadAgain abandoned) {
      return Optional.empty();
    }
  }

  /**
   * The names of a workbook's sheets that are visible and not empty, for importing all of them. A
   * grid that Weft exported over several sheets counts as its first. Other formats have none.
   */
  public List<String> sheets(Path file, String filename) {
    try {
      Origin origin = Formats.detect(file, filename, ImportOptions.DETECT, Extent.SAMPLE);
      return origin.format() == ImportFormat.XLSX ? Workbook.filledSheets(file) : List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads only the start of a file, quickly whatever its size.
   *
   * @param fragment whether the file is just the first bytes of a larger one, which works for CSV
   *     and JSON
   */
  public ImportPreview preview(
      Path file, String filename, ImportOptions options, boolean fragment) {
    try {
      Extent extent = fragment ? Extent.FRAGMENT : Extent.SAMPLE;
      long size = Files.size(file);
      Origin origin = Formats.detect(file, filename, options, extent);
      ImportJob job = new ImportJob(origin, size, options, ImportListener.NONE, workers);
      Imported imported = job.run(true);
      boolean cutOff = origin.encoding() != null && Formats.isCutOff(size, extent);
      Preview start = Preview.of(imported);
      return new ImportPreview(
          start.columns(),
          start.rowCount(),
          start.rows(),
          start.warnings(),
          imported.findings(),
          job.reachedEnd() && !cutOff);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
