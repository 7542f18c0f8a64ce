package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;

/** What the server sends to the page of an app. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface AppUpdate {
  /** The next patch holds the whole tree. */
  @JsonTypeName("opened")
  record AppOpened(AppRequest.SessionKey key, boolean recorded) implements AppUpdate {}

  /**
   * What has changed on the page.
   *
   * @param serial counts the session's patches, from 1
   * @param ack the last action that these nodes take into account
   * @param nodes new ones, and those that replace what the page has
   */
  @JsonTypeName("patch")
  record AppPatch(
      long serial, long ack, List<AppNode> nodes, List<String> removed, List<AppEffect> effects)
      implements AppUpdate {}

  /** The app's files have changed, so the page should start afresh. */
  @JsonTypeName("reload")
  record AppReload() implements AppUpdate {}

  /** A fresh token for the same session. The socket already counts by it. */
  @JsonTypeName("token")
  record AppTokenRenewed(String token) implements AppUpdate {}

  /** The socket closes after this. */
  @JsonTypeName("error")
  record AppFailure(Code code, String message) implements AppUpdate {}

  @JsonTypeName("pong")
  record AppPong() implements AppUpdate {}

  /**
   * A component with its bindings resolved. The root's id is the empty string.
   *
   * @param slots the ids of its {@code children}, and of any other templates that it shows
   * @param events those of its events that the app handles
   */
  record AppNode(
      String id,
      String type,
      ObjectNode props,
      Map<String, List<String>> slots,
      List<String> events) {}

  /** Something for a node to do once, such as taking the focus or showing a toast. */
  record AppEffect(String node, String name, ObjectNode details) {}
}
