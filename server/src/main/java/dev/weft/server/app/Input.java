package dev.weft.server.app;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.AppRequest;
import dev.weft.protocol.PageReport;
import org.jspecify.annotations.Nullable;

/** Anything that reaches a session. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Input {
  /**
   * The first input.
   *
   * @param run names this life of the session, and seeds its random numbers
   * @param user what scripts see as {@code USER}
   */
  @JsonTypeName("start")
  record Start(
      String run,
      String path,
      ObjectNode user,
      String timeZone,
      String locale,
      AppRequest.@Nullable AppDisplay display,
      @Nullable SavedSession saved)
      implements Input {
    public long seed() {
      return run.hashCode();
    }
  }

  /** The page has connected again, and needs the whole tree. */
  @JsonTypeName("reconnect")
  record Reconnect() implements Input {}

  @JsonTypeName("action")
  record Act(AppRequest.AppAction action) implements Input {}

  /** It takes its turn with the other inputs, but only the session's trace hears of it. */
  @JsonTypeName("report")
  record Report(PageReport report) implements Input {}

  /** An answer to a {@link Request}. A live request gets one after each change. */
  @JsonTypeName("reply")
  record Reply(long request, Response response) implements Input {}
}
