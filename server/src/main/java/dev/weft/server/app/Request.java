package dev.weft.server.app;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Json;
import dev.weft.protocol.Person;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that a session needs from the world outside it. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Request
    permits Request.Wait, Request.Log, Request.Fetch, Request.Export, Request.Repeat, FormRequest {
  /** Whether replies keep coming until it is cancelled. */
  default boolean isLive() {
    return false;
  }

  @JsonTypeName("wait")
  record Wait(long millis) implements Request {}

  /** A line for the server's log. */
  @JsonTypeName("log")
  record Log(String text) implements Request {}

  /**
   * A call to a grid, to a file of the app, or to another host, as its address says.
   *
   * @param method in capitals
   * @param key the same for each attempt at one change, which then happens once
   * @param follow whether to answer again whenever the answer changes, where that can be known
   */
  @JsonTypeName("fetch")
  record Fetch(
      String method,
      String url,
      ObjectNode query,
      ObjectNode headers,
      @Nullable JsonNode body,
      @Nullable String key,
      boolean follow)
      implements Request {
    public static Fetch following(String url) {
      ObjectNode none = Json.mapper().createObjectNode();
      return new Fetch("GET", url, none, none, null, null, true);
    }

    @Override
    public boolean isLive() {
      return follow;
    }

    public Fetch withKey(String other) {
      return new Fetch(method, url, query, headers, body, other, follow);
    }

    /** Whether it is for another host. */
    public boolean isOutside() {
      return url.matches("(?is)([a-z][a-z0-9+.-]*:)?//.*");
    }
  }

  /**
   * A change to a grid that another user began. A grid knows a repeat by its key and its sender, so
   * this goes in that user's name, though with the caller's own rights.
   */
  @JsonTypeName("repeat")
  record Repeat(Fetch fetch, Person sender) implements Request {}

  /** Rows to write as a file. The answer is that file, in Base64. */
  @JsonTypeName("export")
  record Export(String format, String title, List<String> names, List<List<JsonNode>> rows)
      implements Request {}
}
