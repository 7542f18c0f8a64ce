package dev.weft.server.web;

import dev.weft.protocol.ColumnType;
import dev.weft.protocol.ImportOptions;
import dev.weft.protocol.ImportPreview;
import dev.weft.server.files.ImportListener;
import dev.weft.server.files.Imported;
import dev.weft.server.files.Importer;
import dev.weft.server.files.read.ArrivingFile;
import java.util.List;
import java.util.Map;

/**
 * An upload, and how its sender wants it read. The methods block. Only {@link #read} may begin
 * before the file has arrived.
 */
record ImportFile(Importer importer, ArrivingFile bytes, String filename, ImportOptions options) {
  Imported read(ImportListener listener) {
    return importer.read(bytes, filename, options, listener);
  }

  ImportPreview preview(boolean fragment) {
    return importer.preview(bytes.path(), filename, options, fragment);
  }

  List<String> sheets() {
    return importer.sheets(bytes.path(), filename);
  }

  ImportFile withSheet(String sheet) {
    return new ImportFile(importer, bytes, filename, options.withSheet(sheet));
  }

  ImportFile withTypes(Map<String, ColumnType> types) {
    return new ImportFile(
        importer,
        bytes,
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
