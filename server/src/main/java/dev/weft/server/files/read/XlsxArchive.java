package dev.weft.server.files.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import dev.weft.protocol.Code;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.files.values.XlsxText;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** The XML parts in a workbook's zip file, read with bounds on all that a file could inflate. */
final class XlsxArchive implements Closeable {
  /**
   * Sheets shrink to a fifth or, if very repetitive, a fiftieth. Deflate's best is a thousandth.
   */
  private static final int MAX_EXPANSION = 250;

  private static final long FREE_BYTES = 16 << 20;
  private static final int MAX_TEXT = 8 * Limits.CELL_CHARACTERS;
  private static final XMLInputFactory XML = createFactory();

  private final ZipFile zip;
  private final long fileBytes;

  XlsxArchive(Path file) throws IOException {
    fileBytes = Files.size(file);
    try {
      zip = new ZipFile(file.toFile(), ISO_8859_1);
    } catch (ZipException | EOFException broken) {
      throw Refusal.invalid(
          "The workbook is cut short or damaged: its zip directory can't be read. Save or download it again.");
    }
  }

  private static XMLInputFactory createFactory() {
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, MAX_TEXT);
    factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, 100);
    // Otherwise a fault in text is thrown later, and unchecked.
    factory.setProperty("com.ctc.wstx.lazyParsing", false);
    return factory;
  }

  boolean has(String name) {
    return entry(name) != null;
  }

  Part open(String name) throws IOException {
    ZipEntry entry = entry(name);
    if (entry == null) {
      throw Refusal.invalid(
          "The workbook is damaged: its part %s is missing.".formatted(Problem.quote(name)));
    }
    if (entry.getSize()
        > FREE_BYTES + MAX_EXPANSION * Math.min(entry.getCompressedSize(), fileBytes)) {
      throw new Refusal(
          Code.TOO_LARGE,
          "The workbook's part %s expands to more than %d times its size, which no real one does."
              .formatted(Problem.quote(name), MAX_EXPANSION));
    }
    // Reading no more than the entry declares makes that check hold for an entry that lies.
    return new Part(name, new MeteredInput(zip.getInputStream(entry), entry.getSize()));
  }

  /** Some programs differ from their own references in letter case or in the kind of slash. */
  private @Nullable ZipEntry entry(String name) {
    ZipEntry exact = zip.getEntry(name);
    return exact != null
        ? exact
        : zip.stream()
            .filter(entry -> entry.getName().replace('\\', '/').equalsIgnoreCase(name))
            .findFirst()
            .orElse(null);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  /** A cursor over one part. Names are local, since prefixes and namespaces vary by program. */
  static final class Part implements Closeable {
    private final String name;
    private final MeteredInput in;
    private final XMLStreamReader xml;
    private final StringBuilder text = new StringBuilder();
    private int depth;
    private String comment = "";

    private Part(String name, MeteredInput in) {
      this.name = name;
      this.in = in;
      try {
        xml = XML.createXMLStreamReader(in);
      } catch (XMLStreamException e) {
        throw damaged(e);
      }
    }

    int depth() {
      return depth;
    }

    /** Moves to the next element at any level within the one at this depth; false at its end. */
    boolean nextWithin(int parentDepth) {
      for (int event = next();
          depth >= parentDepth && event != XMLStreamConstants.END_DOCUMENT;
          event = next()) {
        if (event == XMLStreamConstants.START_ELEMENT) {
          return true;
        }
      }
      return false;
    }

    /** Moves to the next element with this name; false if there is none. */
    boolean find(String element) {
      while (nextWithin(0)) {
        if (is(element)) {
          return true;
        }
      }
      return false;
    }

    boolean is(String element) {
      return xml.getLocalName().equals(element);
    }

    /** Empty if the element has none. */
    String attribute(String localName) {
      for (int i = 0; i < xml.getAttributeCount(); i++) {
        if (xml.getAttributeLocalName(i).equals(localName)) {
          return xml.getAttributeValue(i);
        }
      }
      return "";
    }

    int number(String digits, int absent) {
      try {
        return digits.isEmpty() ? absent : Integer.parseInt(digits.strip());
      } catch (NumberFormatException e) {
        throw damaged(Problem.quote(digits) + " is not a number");
      }
    }

    /** Reads the current element to its end. */
    String text() {
      text.setLength(0);
      appendText();
      return text.toString();
    }

    /** Joins the runs of a string item, leaving out its hints on pronunciation. */
    String richText() {
      text.setLength(0);
      int item = depth;
      while (nextWithin(item)) {
        if (is("t")) {
          appendText();
        } else if (is("rPh")) {
          int length = text.length();
          appendText();
          text.setLength(length);
        }
      }
      return XlsxText.unescape(text.toString());
    }

    /** The last XML comment that was passed. */
    String comment() {
      return comment;
    }

    double progress() {
      return in.progress();
    }

    Refusal damaged(String cause) {
      return damaged(xml.getLocation().getLineNumber(), cause);
    }

    private void appendText() {
      int element = depth;
      for (int event = next(); depth >= element; event = next()) {
        if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
          text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
        }
        if (text.length() > MAX_TEXT) {
          throw new Refusal(
              Code.TOO_LARGE,
              "A cell holds at most %d characters, but one in %s has more."
                  .formatted(Limits.CELL_CHARACTERS, Problem.quote(name)));
        }
      }
    }

    private int next() {
      try {
        int event = xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
        switch (event) {
          case XMLStreamConstants.START_ELEMENT -> depth++;
          case XMLStreamConstants.END_ELEMENT -> depth--;
          case XMLStreamConstants.COMMENT -> comment = xml.getText();
          case XMLStreamConstants.DTD ->
              throw damaged("it has a DOCTYPE, and XML entities are not allowed");
          default -> {}
        }
        return event;
      } catch (XMLStreamException e) {
        throw damaged(e);
      }
    }

    private Refusal damaged(XMLStreamException fault) {
      int line = fault.getLocation() == null ? 1 : fault.getLocation().getLineNumber();
      return damaged(
          line, Problem.quote(String.valueOf(fault.getMessage()).lines().findFirst().orElse("")));
    }

    private Refusal damaged(int line, String cause) {
      return Refusal.invalid(
          "The workbook is damaged or unsafe in %s, line %d: %s."
              .formatted(Problem.quote(name), line, cause));
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
