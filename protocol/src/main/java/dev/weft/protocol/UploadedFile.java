package dev.weft.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file that was uploaded through a form.
 *
 * @param type what the uploader's browser called it; a download never claims it
 * @param url where those who may can download it
 */
public record UploadedFile(
    String id, String name, @Nullable Long size, @Nullable String type, String url) {
  public static final String ID_PREFIX = "file-";

  private static final Pattern ID = Pattern.compile(ID_PREFIX + "[0-9a-f]{32}");
  private static final Pattern ADDRESS =
      Pattern.compile("/api/files/(" + ID + ")/((?:[\\w.*-]|%[0-9A-F]{2})++)");

  /** The ids of the files that a text names. */
  public static List<String> idsIn(String text) {
    return ID.matcher(text).results().map(MatchResult::group).distinct().toList();
  }

  public static UploadedFile of(String id, String name, long size, String type) {
    String last = URLEncoder.encode(name, UTF_8).replace("+", "%20");
    return new UploadedFile(id, name, size, type, "/api/files/" + id + "/" + last);
  }

  /** As much as an address says about its file. */
  public static Optional<UploadedFile> at(String url) {
    Matcher parts = ADDRESS.matcher(url);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String name = URLDecoder.decode(parts.group(2), UTF_8);
    return Optional.of(new UploadedFile(parts.group(1), name, null, null, url));
  }
}
