package dev.weft.server.files.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * A text file in any encoding, readable as valid UTF-8 with no byte-order mark.
 *
 * <p>The only odd byte of a file may be its last. So {@link #of} checks all of them first, and
 * {@link #continuedIn} checks them as they are read.
 *
 * @param length the bytes to read, which for a preview are not all
 * @param cutOff whether those bytes may end in the middle of a row or a character
 * @param markLength the length of the byte-order mark
 * @param cleanUtf8 whether the bytes need no decoding
 */
record TextFile(
    Bytes bytes,
    long length,
    boolean cutOff,
    Charset charset,
    int markLength,
    boolean cleanUtf8,
    List<String> warnings) {

  static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** UTF-32LE comes before UTF-16LE, whose mark starts the same. */
  private static final List<Charset> MARKED =
      Stream.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")
          .map(Charset::forName)
          .toList();

  private static final int HEAD_BYTES = 1 << 16;

  /** Opens the file at its start. */
  interface Bytes {
    InputStream open() throws IOException;
  }

  static TextFile of(Path path, long length, boolean cutOff, @Nullable String encoding)
      throws IOException {
    Bytes bytes = () -> Files.newInputStream(path);
    byte[] head = bytesAt(path, 0);
    Charset marked = MARKED.stream().filter(c -> hasMark(head, c)).findFirst().orElse(null);
    int markLength = marked == null ? 0 : markOf(marked).length;
    Charset evident = marked != null ? marked : unmarkedUtf16(head);
    Charset known = encoding == null ? evident : chosen(encoding, evident);
    if (known != null && !known.equals(UTF_8)) {
      return new TextFile(bytes, length, cutOff, known, markLength, false, List.of());
    }
    Utf8Survey survey = Utf8Survey.of(path, length, cutOff);
    if (survey.strayBytes() == 0) {
      return new TextFile(bytes, length, cutOff, UTF_8, markLength, true, List.of());
    }
    int line = Utf8Survey.lineAt(path, survey.firstStray());
    if (encoding != null) {
      throw Refusal.invalid(
          "Line %d is not valid UTF-8. Choose another encoding, or none to have it detected."
              .formatted(line));
    }
    boolean mixed = known != null || survey.sequences() >= survey.strayBytes();
    Charset charset = mixed ? UTF_8 : codePage(bytesAt(path, survey.firstStray()));
    String warning =
        mixed
            ? "The file is UTF-8, but has other bytes, first on line %d. They were read as %s."
                .formatted(line, WINDOWS_1252.name())
            : "The file is not UTF-8 (see line %d), so it was read as %s."
                .formatted(line, charset.name());
    List<String> warnings = List.of(warning + " If letters look wrong, choose its encoding.");
    return new TextFile(bytes, length, cutOff, charset, markLength, false, warnings);
  }

  /** The whole of a file that starts with this clean UTF-8. Reading may throw {@link ReadAgain}. */
  TextFile continuedIn(ArrivingFile file) throws IOException {
    long size = file.size();
    Bytes checked = () -> new CheckedUtf8(file.open(), size);
    return new TextFile(checked, size, false, UTF_8, markLength, true, warnings);
  }

  /** Whether it starts as Weft's own CSV files do. */
  boolean hasUtf8Mark() {
    return markLength > 0 && charset.equals(UTF_8);
  }

  MeteredInput openBytes() throws IOException {
    InputStream in = bytes.open();
    in.skipNBytes(markLength);
    return new MeteredInput(in, length - markLength);
  }

  InputStream decode(InputStream raw) {
    return cleanUtf8 ? raw : new Transcoder(raw, charset, cutOff);
  }

  /** The start of the text, for telling its format. */
  String head() throws IOException {
    try (InputStream in = decode(openBytes())) {
      return new String(in.readNBytes(HEAD_BYTES), UTF_8);
    }
  }

  static byte[] bytesAt(Path path, long offset) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      in.skipNBytes(offset);
      return in.readNBytes(HEAD_BYTES);
    }
  }

  private static Charset chosen(String name, @Nullable Charset evident) {
    Charset charset;
    try {
      charset = Charset.forName(name.strip());
    } catch (IllegalArgumentException unknown) {
      throw Refusal.invalid(
          "No encoding is named %s. Try UTF-8, UTF-16, windows-1252 or Shift_JIS."
              .formatted(Problem.quote(name)));
    }
    // UTF-16 alone names no byte order, and the file knows its own.
    return evident != null && evident.name().startsWith(charset.name()) ? evident : charset;
  }

  private static byte[] markOf(Charset charset) {
    return Character.toString(0xFEFF).getBytes(charset);
  }

  private static boolean hasMark(byte[] head, Charset charset) {
    byte[] mark = markOf(charset);
    return head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length);
  }

  /** Separators, digits and line ends put zeros in every other byte of UTF-16. */
  private static @Nullable Charset unmarkedUtf16(byte[] head) {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most < 2 || most < head.length / 16 || Math.min(zeros[0], zeros[1]) > most / 8) {
      return null;
    }
    return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
  }

  /**
   * Detectors mistake short Western text for other scripts. So one is asked only if the odd bytes
   * come in runs, as whole words of another script do and accents don't.
   */
  private static Charset codePage(byte[] sample) {
    int odd = 0;
    int inRuns = 0;
    for (int i = 0; i < sample.length; i++) {
      odd += sample[i] < 0 ? 1 : 0;
      inRuns += i >= 2 && sample[i] < 0 && sample[i - 2] < 0 ? 1 : 0;
    }
    if (inRuns < 8 || inRuns * 5 < odd * 2) {
      return WINDOWS_1252;
    }
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(sample);
    detector.dataEnd();
    String name = detector.getDetectedCharset();
    return name != null && Charset.isSupported(name) ? Charset.forName(name) : WINDOWS_1252;
  }
}
