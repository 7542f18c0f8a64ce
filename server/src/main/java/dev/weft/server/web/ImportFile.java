package dev.weft.server.web;

import dev.weft.protocol.ColumnType;
import dev.weft.protocol.ImportOptions;
import dev.weft.protocol.ImportPreview;
import dev.weft.server.files.ImportListener;
import dev.weft.server.files.Imported;
import dev.weft.server.files.Importer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** An uploaded file, and how its sender wants it read. The methods block. */
record ImportFile(Importer importer, Path path, String filename, ImportOptions options) {
  Imported read(ImportListener listener) {
    return importer.read(path, filename, options, listener);
  }

  ImportPreview preview(boolean fragment) {
    return importer.preview(path, filename, options, fragment);
  }

  List<String> sheets() {
    return importer.sheets(path, filename);
  }

  ImportFile withSheet(String sheet) {
    return new ImportFile(importer, path, filename, options.withSheet(sheet));
  }

  ImportFile withTypes(Map<String, ColumnType> types) {
    return new ImportFile(
        importer,
        path,
        filename,
        new ImportOptions(
            options.sheet(),
            options.encoding(),
            options.separator(),
            options.headerRow(),
            options.dateOrder(),
            options.decimalMark(),
            types));
  }
}
