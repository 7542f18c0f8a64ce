package dev.weft.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.HistoryAnswer.OverviewAnswer;
import dev.weft.protocol.HistoryAnswer.TimelineAnswer;
import dev.weft.protocol.HistoryRead.ReadOverview;
import dev.weft.protocol.HistoryRead.ReadTimeline;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.server.document.Documents;
import dev.weft.server.files.ExportFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The logs of the server at WEFT_URL, as far as the token may read them. */
final class ServerLogs implements Logs {
  private final ServerClient server;

  ServerLogs(ServerClient server) {
    this.server = server;
  }

  @Override
  public Doc find(@Nullable String idOrName) throws IOException, InterruptedException {
    if (idOrName == null) {
      throw Logs.unnamed();
    }
    try {
      Http.GridInfo grid = server.grid(idOrName);
      return new Doc(grid.id(), grid.name());
    } catch (Refusal noGrid) {
      if (noGrid.problem().code() != Code.NOT_FOUND) {
        throw noGrid;
      }
    }
    try {
      Doc doc = new Doc(Documents.requireId(idOrName), idOrName);
      events(doc, Integer.MAX_VALUE);
      return doc;
    } catch (Refusal refusal) {
      throw refusal.problem().code() == Code.NOT_FOUND ? Logs.unknown(idOrName) : refusal;
    }
  }

  @Override
  public List<JsonNode> events(Doc doc, long afterSeq) throws IOException, InterruptedException {
    Map<String, String> query =
        Map.of("after", Long.toString(afterSeq), "limit", Integer.toString(Limits.EVENTS_PER_PAGE));
    return read(server.get(pathOf(doc, "events"), query), JsonNode.class)
        .path("events")
        .valueStream()
        .toList();
  }

  @Override
  public TimelineAnswer timeline(Doc doc, ReadTimeline read)
      throws IOException, InterruptedException {
    return read(server.post(pathOf(doc, "history"), read), TimelineAnswer.class);
  }

  @Override
  public OverviewAnswer overview(Doc doc) throws IOException, InterruptedException {
    return read(server.post(pathOf(doc, "history"), new ReadOverview()), OverviewAnswer.class);
  }

  @Override
  public void writeState(Doc doc, long seq, ExportFormat format, OutputStream out)
      throws IOException, InterruptedException {
    if (!doc.isGrid()) {
      try (JournalLogs copy = JournalLogs.ofExport(log(doc, seq))) {
        copy.writeState(doc, seq, format, out);
      }
      return;
    }
    Map<String, String> query =
        Map.of("format", format.extension(), "raw", "true", "at", Long.toString(seq));
    try (InputStream file = server.get("/api/grids/" + doc.id() + "/export", query)) {
      file.transferTo(out);
    }
  }

  @Override
  public void writeLog(Doc doc, long toSeq, OutputStream out)
      throws IOException, InterruptedException {
    try (InputStream file = log(doc, toSeq)) {
      file.transferTo(out);
    }
  }

  @Override
  public List<Http.Verdict> verify(@Nullable Doc doc) throws IOException, InterruptedException {
    Map<String, String> query = doc == null ? Map.of() : Map.of("doc", doc.id());
    return read(server.get("/api/verify", query), Http.Verdicts.class).documents();
  }

  @Override
  public void close() {}

  private InputStream log(Doc doc, long toSeq) throws IOException, InterruptedException {
    return server.get(pathOf(doc, "log"), Map.of("to", Long.toString(toSeq)));
  }

  private static String pathOf(Doc doc, String route) {
    return "/api/docs/" + doc.id() + "/" + route;
  }

  private static <T> T read(InputStream answer, Class<T> type) throws IOException {
    try (answer) {
      return Json.read(answer.readAllBytes(), type);
    }
  }
}
