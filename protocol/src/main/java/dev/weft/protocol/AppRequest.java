package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.node.ArrayNode;
import org.jspecify.annotations.Nullable;

/** What the page of an app sends on {@code /ws/apps}. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonIgnoreProperties(ignoreUnknown = true)
public sealed interface AppRequest {
  /**
   * Starts a session, or carries on with the one in {@code resume}.
   *
   * @param path the address within the app, with its query
   */
  @Needs(Needs.NOTHING)
  @JsonTypeName("open")
  record OpenApp(
      String app,
      String path,
      @Nullable String token,
      @Nullable SessionKey resume,
      @Nullable String timeZone,
      @Nullable String locale,
      @Nullable AppDisplay display)
      implements AppRequest {}

  /** Something that the user did to a node. Numbers rise through a session, so a resend is safe. */
  @Needs(Needs.NOTHING)
  @JsonTypeName("act")
  record AppAction(long seq, String node, String name, ArrayNode args) implements AppRequest {}

  /** For the session's trace. */
  @Needs(Needs.NOTHING)
  @JsonTypeName("report")
  record AppReport(PageReport report) implements AppRequest {}

  @Needs(Needs.NOTHING)
  @JsonTypeName("ping")
  record AppPing() implements AppRequest {}

  /**
   * How the browser shows the page.
   *
   * @param size the step of its width, from xs to xxl
   * @param tone light or dark
   */
  record AppDisplay(String size, String tone) {}

  /** A session has a new {@code run} each time that it is rebuilt from what it saved. */
  record SessionKey(String session, String run) {}
}
