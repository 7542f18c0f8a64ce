package dev.weft.server.files.read;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.ImportFormat;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.files.read.XlsxArchive.Part;
import dev.weft.server.files.values.XlsxText;
import dev.weft.server.table.Chunk;
import dev.weft.server.table.Column;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Segment;
import dev.weft.server.table.SegmentBuilder;
import dev.weft.server.table.Utf8;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a workbook's sheets have in common: their list, the shared strings and the number formats.
 *
 * <p>It is read here, and not by a library, so that the strings stay off the heap and within the
 * budget for tables, and so that parts may be missing or oddly named as they are in real files.
 */
public final class Workbook {
  private static final int MAX_RELATIONSHIPS = 100_000;

  /** A sheet, and the part of the zip file that holds it. */
  record Tab(String name, String part, boolean visible) {}

  private record Relationship(String type, String part) {}

  private final Path file;
  private final List<Tab> tabs = new ArrayList<>();
  private final XlsxNumbers numbers = new XlsxNumbers();
  private final Column strings;
  private int stringCount;

  /** Empty unless Weft wrote the file. */
  private List<ColumnType> exportedTypes = List.of();

  private Workbook(Path file) throws IOException {
    this.file = file;
    try (XlsxArchive archive = new XlsxArchive(file)) {
      String main = mainPart(archive);
      Map<String, Relationship> related = relationships(archive, main);
      readTabs(archive, main, related);
      String styles = partOfType(related, "/styles", "xl/styles.xml");
      if (archive.has(styles)) {
        try (Part part = archive.open(styles)) {
          numbers.readStyles(part);
        }
      }
      strings = readStrings(archive, partOfType(related, "/sharedStrings", "xl/sharedStrings.xml"));
    }
  }

  /** Of the sheet with this name or number, or else of the first that shows anything. */
  static Origin origin(Path file, @Nullable String wanted) throws IOException {
    Workbook book = new Workbook(file);
    Tab tab = wanted == null ? book.firstFilled() : book.named(wanted);
    List<String> names = book.tabs.stream().map(Tab::name).toList();
    boolean continued = book.isOwnExport() && tab.equals(book.tabs.get(0));
    List<Tab> read = continued ? book.tabs : List.of(tab);
    List<String> warnings = new ArrayList<>();
    if (wanted == null && !continued && book.filledTabs(2).size() > 1) {
      warnings.add(
          "Only the sheet %s was read. The workbook has %s."
              .formatted(Problem.quote(tab.name()), book.listing()));
    }
    return new Origin(
        ImportFormat.XLSX,
        names,
        tab.name(),
        null,
        null,
        warnings,
        () -> new XlsxSource(book, read));
  }

  /** The names of the sheets that are visible and have a cell. */
  public static List<String> filledSheets(Path file) throws IOException {
    Workbook book = new Workbook(file);
    return book.filledTabs(book.isOwnExport() ? 1 : Integer.MAX_VALUE).stream()
        .map(Tab::name)
        .toList();
  }

  Path file() {
    return file;
  }

  XlsxNumbers numbers() {
    return numbers;
  }

  boolean isOwnExport() {
    return !exportedTypes.isEmpty();
  }

  @Nullable ColumnType exportedType(int column) {
    return column < exportedTypes.size() ? exportedTypes.get(column) : null;
  }

  /** False if there is no such string. */
  boolean sharedString(int index, Utf8 into) {
    if (index < 0 || index >= stringCount) {
      return false;
    }
    Chunk chunk = strings.chunkOf(index);
    long code = chunk.read(index);
    if (code == Keys.EMPTY) {
      into.resize(0);
    } else {
      chunk.entry((int) code, into);
    }
    return true;
  }

  private Tab named(String wanted) {
    Optional<Tab> byName =
        tabs.stream()
            .filter(tab -> tab.name().equals(wanted))
            .findFirst()
            .or(
                () ->
                    tabs.stream()
                        .filter(tab -> tab.name().strip().equalsIgnoreCase(wanted.strip()))
                        .findFirst());
    int number = wanted.matches("\\d{1,6}") ? Integer.parseInt(wanted) : 0;
    if (byName.isEmpty() && (number < 1 || number > tabs.size())) {
      throw Refusal.invalid(
          "No sheet is named %s. The workbook has %s.".formatted(Problem.quote(wanted), listing()));
    }
    return byName.orElseGet(() -> tabs.get(number - 1));
  }

  private String listing() {
    String names =
        tabs.stream()
            .limit(20)
            .map(tab -> Problem.quote(tab.name()))
            .collect(Collectors.joining(", "));
    return tabs.size() > 20 ? names + " and more" : names;
  }

  private Tab firstFilled() throws IOException {
    List<Tab> filled = filledTabs(1);
    return filled.isEmpty() ? tabs.get(0) : filled.get(0);
  }

  private List<Tab> filledTabs(int most) throws IOException {
    List<Tab> filled = new ArrayList<>();
    for (Tab tab : tabs) {
      if (tab.visible() && filled.size() < most) {
        try (XlsxSource source = new XlsxSource(this, List.of(tab))) {
          if (source.hasRow()) {
            filled.add(tab);
          }
        }
      }
    }
    return filled;
  }

  private static String mainPart(XlsxArchive archive) throws IOException {
    String main = partOfType(relationships(archive, ""), "/officeDocument", "xl/workbook.xml");
    if (main.endsWith(".bin")) {
      throw Refusal.invalid("This is a binary workbook (.xlsb). Save it as .xlsx or CSV.");
    }
    if (archive.has("content.xml")) {
      throw Refusal.invalid("This is an OpenDocument file (.ods). Save it as .xlsx or CSV.");
    }
    if (!archive.has(main)) {
      throw Refusal.invalid(
          "This is a zip file, but not an xlsx workbook. Unpack it and import a file from inside.");
    }
    return main;
  }

  private static Map<String, Relationship> relationships(XlsxArchive archive, String owner)
      throws IOException {
    String folder = owner.substring(0, owner.lastIndexOf('/') + 1);
    String name = folder + "_rels/" + owner.substring(folder.length()) + ".rels";
    Map<String, Relationship> byId = new LinkedHashMap<>();
    if (archive.has(name)) {
      try (Part part = archive.open(name)) {
        while (part.find("Relationship") && byId.size() < MAX_RELATIONSHIPS) {
          String target = part.attribute("Target").replace('\\', '/');
          String path = target.startsWith("/") ? target.substring(1) : folder + target;
          String resolved = path.replaceAll("[^/]+/\\.\\./|(?<![^/])\\./", "");
          byId.put(part.attribute("Id"), new Relationship(part.attribute("Type"), resolved));
        }
      }
    }
    return byId;
  }

  private static String partOfType(Map<String, Relationship> related, String type, String usual) {
    return related.values().stream()
        .filter(relationship -> relationship.type().endsWith(type))
        .map(Relationship::part)
        .findFirst()
        .orElse(usual);
  }

  private void readTabs(XlsxArchive archive, String main, Map<String, Relationship> related)
      throws IOException {
    try (Part part = archive.open(main)) {
      while (part.nextWithin(0) && tabs.size() < MAX_RELATIONSHIPS) {
        if (part.is("workbookPr") && part.attribute("date1904").matches("1|true")) {
          numbers.countFrom1904();
        } else if (part.is("sheet")) {
          Relationship sheet = related.get(part.attribute("id"));
          String usual = "xl/worksheets/sheet" + (tabs.size() + 1) + ".xml";
          if (sheet == null || !sheet.type().endsWith("/chartsheet")) {
            String name = XlsxText.unescape(part.attribute("name"));
            boolean visible = !part.attribute("state").endsWith("idden");
            tabs.add(new Tab(name, sheet == null ? usual : sheet.part(), visible));
          }
        }
      }
      exportedTypes = typesIn(part.comment());
    }
    if (tabs.isEmpty()) {
      throw Refusal.invalid("This file has no sheets, so it is not an xlsx workbook.");
    }
  }

  private static List<ColumnType> typesIn(String comment) {
    if (!comment.startsWith(XlsxText.TYPES_COMMENT)) {
      return List.of();
    }
    return Stream.of(comment.substring(XlsxText.TYPES_COMMENT.length()).split(","))
        .map(
            name ->
                Stream.of(ColumnType.values())
                    .filter(type -> type.wireName().equals(name))
                    .findFirst()
                    .orElse(ColumnType.TEXT))
        .toList();
  }

  private Column readStrings(XlsxArchive archive, String name) throws IOException {
    List<Segment> segments = new ArrayList<>();
    SegmentBuilder builder = new SegmentBuilder(ColumnType.TEXT);
    if (archive.has(name)) {
      try (Part part = archive.open(name)) {
        while (part.find("si")) {
          builder.add(part.richText());
          stringCount++;
          if (builder.count() == Chunk.ROWS) {
            segments.add(builder.build());
          }
        }
      }
    }
    if (builder.count() > 0) {
      segments.add(builder.build());
    }
    return Column.of(new ColumnInfo("strings", "strings", ColumnType.TEXT), segments);
  }
}
