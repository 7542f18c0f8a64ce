package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import org.jspecify.annotations.Nullable;

/** What a client sends on the WebSocket. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonIgnoreProperties(ignoreUnknown = true)
public sealed interface ClientMessage {
  int PROTOCOL = 1;

  @Needs(Needs.NOTHING)
  @JsonTypeName("hello")
  record Hello(int protocol, @Nullable String token) implements ClientMessage {}

  /** The same {@code sub} again replaces the subscription. */
  @Needs(value = Rights.READ, onDocument = true)
  @JsonTypeName("subscribe")
  record Subscribe(
      long sub, String doc, @Nullable View view, @Nullable Window window, @Nullable Topic topic)
      implements ClientMessage {
    public Subscribe(long sub, String doc, @Nullable View view, @Nullable Window window) {
      this(sub, doc, view, window, null);
    }
  }

  /** Shows the sender to others for as long as {@code sub}, a subscription to presence, lasts. */
  @Needs(Rights.NONE)
  @JsonTypeName("presence")
  record Announce(
      long sub,
      String tab,
      @Nullable CellAddress cursor,
      @Nullable CellAddress corner,
      @Nullable Boolean typing)
      implements ClientMessage {}

  @Needs(Rights.NONE)
  @JsonTypeName("unsubscribe")
  record Unsubscribe(long sub) implements ClientMessage {}

  /** The command asks for its own level on the document. */
  @Needs(Rights.NONE)
  @JsonTypeName("command")
  record Submit(String id, String doc, Command command) implements ClientMessage {}

  /** For the trace of a page that shows a grid. An opening starts a session. */
  @Needs(Rights.NONE)
  @JsonTypeName("report")
  record Report(String doc, PageReport report) implements ClientMessage {}

  /** Browsers cannot see WebSocket pings, so they ask this way whether the link is alive. */
  @Needs(Rights.NONE)
  @JsonTypeName("ping")
  record Ping() implements ClientMessage {}
}
