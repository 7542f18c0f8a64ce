package dev.weft.server.files.write;

import static java.util.Objects.requireNonNull;

import com.lowagie.text.DocumentException;
import com.lowagie.text.pdf.BaseFont;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a font for each character: DejaVu Sans, which is in the jar and has the alphabets of Europe
 * and the Middle East, or else one of the machine's.
 */
final class PdfFonts {
  private static final String BUNDLED = "/net/sf/jasperreports/fonts/dejavu/";
  private static final int FOLDER_DEPTH = 4;

  /** Broad fonts of Linux, macOS and Windows, by file name in lower case. */
  private static final List<String> FALLBACKS =
      List.of(
          "notosanscjk-regular.ttc",
          "notosanssymbols2-regular.ttf",
          "notosanssymbols-regular.ttf",
          "notoemoji-regular.ttf",
          "symbola_hint.ttf",
          "droidsansfallbackfull.ttf",
          "wqy-microhei.ttc",
          "wqy-zenhei.ttc",
          "arial unicode.ttf",
          "msyh.ttc",
          "yugothr.ttc",
          "malgun.ttf",
          "nirmala.ttf",
          "leelawui.ttf",
          "seguisym.ttf");

  private final BaseFont regular = bundled("DejaVuSans.ttf");
  private final BaseFont bold = bundled("DejaVuSans-Bold.ttf");
  private final Map<String, Optional<BaseFont>> fontByFile = new HashMap<>();
  private final Map<Integer, Optional<BaseFont>> fallbackByCharacter = new HashMap<>();
  private @Nullable Map<String, Path> installed;

  BaseFont main(boolean heavy) {
    return heavy ? bold : regular;
  }

  /** Null if no font has the character. */
  @Nullable BaseFont fontFor(int codePoint, boolean heavy) {
    if (main(heavy).charExists(codePoint)) {
      return main(heavy);
    }
    if (regular.charExists(codePoint)) {
      return regular;
    }
    return fallbackByCharacter.computeIfAbsent(codePoint, this::findFallback).orElse(null);
  }

  private Optional<BaseFont> findFallback(int codePoint) {
    String script = Character.UnicodeScript.of(codePoint).name().replace("_", "");
    String noto = "notosans" + script.toLowerCase(Locale.ROOT) + "-regular.ttf";
    return Stream.concat(Stream.of(noto), FALLBACKS.stream())
        .flatMap(name -> fontByFile.computeIfAbsent(name, this::load).stream())
        .filter(font -> font.charExists(codePoint))
        .findFirst();
  }

  private Optional<BaseFont> load(String fileName) {
    if (installed == null) {
      installed = listInstalled();
    }
    Path file = installed.get(fileName);
    if (file == null) {
      return Optional.empty();
    }
    try {
      String firstFace = fileName.endsWith(".ttc") ? ",0" : "";
      return Optional.of(create(file + firstFace, null));
    } catch (IOException | DocumentException brokenOrNotEmbeddable) {
      return Optional.empty();
    }
  }

  private static Map<String, Path> listInstalled() {
    String home = System.getProperty("user.home");
    List<String> folders =
        List.of(
            "/usr/share/fonts",
            "/usr/local/share/fonts",
            home + "/.fonts",
            home + "/.local/share/fonts",
            "/Library/Fonts",
            "/System/Library/Fonts",
            "C:/Windows/Fonts");
    Map<String, Path> byName = new HashMap<>();
    for (String folder : folders) {
      try (Stream<Path> files = Files.walk(Path.of(folder), FOLDER_DEPTH)) {
        files.forEach(
            file -> byName.put(file.getFileName().toString().toLowerCase(Locale.ROOT), file));
      } catch (IOException | UncheckedIOException absentOrClosed) {
        // Each system has only some of these folders.
      }
    }
    return byName;
  }

  private static BaseFont bundled(String name) {
    try (InputStream in =
        requireNonNull(PdfFonts.class.getResourceAsStream(BUNDLED + name), name)) {
      return create(name, in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Not cached, so that exports share no state and an idle server holds no fonts. */
  private static BaseFont create(String name, byte @Nullable [] bytes) throws IOException {
    return BaseFont.createFont(
        name, BaseFont.IDENTITY_H, BaseFont.EMBEDDED, BaseFont.NOT_CACHED, bytes, null);
  }
}
