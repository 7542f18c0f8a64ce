package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Code;
import dev.weft.protocol.Refusal;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.MimeMapping;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** The browser client, served from the jar. It holds no data, so it needs no token. */
final class Pages {
  private static final Pattern FILE_NAME = Pattern.compile("[\\w-]+(\\.[\\w-]+)+");
  private static final int NONCE_BYTES = 16;
  private static final SecureRandom RANDOM = new SecureRandom();

  /** The nonce is for the style elements that the rules editor and React Aria make. */
  private static final String SECURITY_POLICY =
      "default-src 'none'; script-src 'self'; connect-src 'self'; font-src 'self'; media-src 'self' blob:;"
          + " style-src 'self' 'nonce-%s'; img-src 'self' data: blob:;"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  /** An app's author may show pictures from anywhere. */
  private static final String APP_POLICY =
      SECURITY_POLICY.replace("data: blob:", "data: blob: https:");

  private record Asset(String contentType, Buffer plain, Buffer gzipped) {}

  private final Map<String, Asset> assets = new HashMap<>();

  private final String basePath;
  private @Nullable String index;

  Pages(String basePath) {
    this.basePath = basePath;
  }

  void addTo(Routes routes) {
    routes.open(HttpMethod.GET, "/invitation", this::page);
    routes.open(HttpMethod.GET, "/admin/:part", this::page);
    routes.open(HttpMethod.GET, "/", this::page);
    routes.open(HttpMethod.GET, "/grids/:id", this::page);
    routes.open(
        HttpMethod.GET, "/inspector", call -> page(call, SECURITY_POLICY + "; frame-src 'self'"));
    // The inspector's frame. It draws what its parent gives it, and connects to nothing.
    routes.open(
        HttpMethod.GET,
        "/apps/:name/.recorded",
        call -> page(call, APP_POLICY.replace("ancestors 'none'", "ancestors 'self'")));
    routes.open(HttpMethod.GET, "/drafts/:id", this::page);
    routes.open(HttpMethod.GET, "/assets/:file", this::asset);
  }

  private Future<?> page(Call call) {
    return page(call, SECURITY_POLICY);
  }

  Future<?> appPage(Call call) {
    return page(call, APP_POLICY);
  }

  private Future<?> page(Call call, String policy) {
    byte[] random = new byte[NONCE_BYTES];
    RANDOM.nextBytes(random);
    String nonce = HexFormat.of().formatHex(random);
    String page = index().replace("nonce=\"\"", "nonce=\"" + nonce + "\"");
    return call.response()
        .putHeader("Content-Security-Policy", policy.formatted(nonce))
        .putHeader("Cross-Origin-Opener-Policy", "same-origin")
        .putHeader("Referrer-Policy", "no-referrer")
        .putHeader(HttpHeaders.CONTENT_TYPE, "text/html; charset=utf-8")
        .putHeader(HttpHeaders.CACHE_CONTROL, "no-cache")
        .end(page);
  }

  /** The build names assets relative to the page, which is served at many depths. */
  private String index() {
    if (index == null) {
      index =
          new String(read("index.html"), UTF_8)
              .replace("\"./assets/", "\"" + basePath + "/assets/")
              .replace("data-base=\"\"", "data-base=\"" + basePath + "\"");
    }
    return index;
  }

  private Future<?> asset(Call call) {
    String name = call.pathParameter("file");
    if (!FILE_NAME.matcher(name).matches()) {
      throw notFound();
    }
    Asset asset = assets.computeIfAbsent("assets/" + name, Pages::load);
    boolean gzip =
        String.valueOf(call.request().getHeader(HttpHeaders.ACCEPT_ENCODING)).contains("gzip");
    HttpServerResponse response =
        call.response()
            .putHeader(HttpHeaders.CONTENT_TYPE, asset.contentType())
            // The build puts a hash of each asset's content in its name.
            .putHeader(HttpHeaders.CACHE_CONTROL, "public, max-age=31536000, immutable")
            .putHeader(HttpHeaders.VARY, HttpHeaders.ACCEPT_ENCODING);
    if (gzip) {
      response.putHeader(HttpHeaders.CONTENT_ENCODING, "gzip");
    }
    return response.end(gzip ? asset.gzipped() : asset.plain());
  }

  private static Asset load(String path) {
    byte[] bytes = read(path);
    ByteArrayOutputStream gzipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(gzipped)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Asset(
        contentTypeOf(path), Buffer.buffer(bytes), Buffer.buffer(gzipped.toByteArray()));
  }

  private static byte[] read(String path) {
    try (InputStream in = Pages.class.getResourceAsStream("/webroot/" + path)) {
      if (in == null) {
        throw notFound();
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String contentTypeOf(String path) {
    String type =
        Objects.requireNonNullElse(
            MimeMapping.mimeTypeForFilename(path), "application/octet-stream");
    return type.startsWith("text/") ? type + "; charset=utf-8" : type;
  }

  private static Refusal notFound() {
    return new Refusal(Code.NOT_FOUND, "There is no such file.");
  }
}
