package dev.weft.server.replay.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.Trace;
import dev.weft.protocol.User;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One page that a user had open. It has several sessions if it lost its connection.
 *
 * @param variable its name in the test
 * @param path the address within its app at which it was opened
 */
record Tab(
    String variable,
    User user,
    String path,
    PageReport.Opening opening,
    List<Trace.RecordedSession> sessions) {
  private static final PageReport.Opening USUAL =
      new PageReport.Opening(1280, 720, "en-US", "UTC", false, null, null);

  /** Names that a test has for other things, or that the language keeps. */
  private static final Pattern TAKEN =
      Pattern.compile(
          "test|expect|weft|copy|cell|text|toast|secret|paste|file|drag|cursor|heading|await|break|case|catch|class|const|continue|debugger"
              + "|default|delete|do|else|enum|export|extends|false|finally|for|function|if|import|in|instanceof|let|new|null"
              + "|return|static|super|switch|this|throw|true|try|typeof|var|void|while|with|yield|implements|interface|package"
              + "|private|protected|public|eval|arguments|undefined");

  /** The sessions are oldest first. */
  static List<Tab> of(List<Trace.RecordedSession> sessions) {
    List<Tab> tabs = new ArrayList<>();
    for (Trace.RecordedSession session : sessions) {
      User user = session.info().user();
      PageReport.Opening opening = openingOf(session);
      Optional<Tab> earlier =
          tabs.stream()
              .filter(tab -> opening.resumed() && tab.user().id().equals(user.id()))
              .reduce((older, newer) -> newer);
      if (earlier.isPresent()) {
        earlier.get().sessions().add(session);
      } else {
        tabs.add(
            new Tab(
                freeName(user, tabs),
                user,
                startOf(session).path("path").asText(""),
                opening,
                new ArrayList<>(List.of(session))));
      }
    }
    return tabs;
  }

  static PageReport.Opening openingOf(Trace.RecordedSession session) {
    return session.steps().stream()
        .map(Trace.TraceStep::report)
        .filter(PageReport.Opening.class::isInstance)
        .map(PageReport.Opening.class::cast)
        .findFirst()
        .orElse(USUAL);
  }

  /** A missing node for a session on a grid. */
  static JsonNode startOf(Trace.RecordedSession session) {
    return session.steps().stream()
        .limit(1)
        .<JsonNode>map(Trace.TraceStep::input)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(MissingNode.getInstance());
  }

  private static String freeName(User user, List<Tab> tabs) {
    String first =
        Normalizer.normalize(user.name(), Normalizer.Form.NFD)
            .replaceFirst("(?s)[\\s@].*", "")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z]", "");
    String base = first.isEmpty() || TAKEN.matcher(first).matches() ? "user" : first;
    long earlier = tabs.stream().filter(tab -> tab.variable().matches(base + "\\d*")).count();
    return earlier == 0 ? base : base + (earlier + 1);
  }
}
