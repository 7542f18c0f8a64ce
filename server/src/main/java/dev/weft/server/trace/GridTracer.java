package dev.weft.server.trace;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Json;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Trace;
import dev.weft.protocol.View;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Records one page that shows a grid: what its user does, and the commands that come of it. */
public final class GridTracer {
  private static final int MAX_CELLS = 20;

  private final Recording recording;
  private final String grid;
  private final Entries entries = new Entries();
  private @Nullable View view;

  public GridTracer(Recording recording, String grid) {
    this.recording = recording;
    this.grid = grid;
  }

  public String grid() {
    return grid;
  }

  public void report(long millis, PageReport report) {
    if (report instanceof PageReport.Opening opening) {
      entries.add(
          null,
          "start",
          opening.resumed() ? "Connected again" : "Opened the grid",
          Entries.details());
    }
    entries.addReport(report);
    if (report instanceof PageReport.Sightings seen) {
      seen.sights().forEach(this::addNotice);
    }
    finishStep(millis, report);
  }

  private void addNotice(PageReport.Sight sight) {
    switch (sight.kind()) {
      case TOAST ->
          entries.add(entries.lastInteraction(), "toast", sight.value(), Entries.details());
      case DIALOG ->
          entries.add(entries.lastInteraction(), "dialog:open", sight.value(), Entries.details());
      case TEXT ->
          entries.add(entries.lastInteraction(), "validation", sight.value(), Entries.details());
      default -> {}
    }
  }

  /** Takes the view of each window that the page asks for, and notes when it is another. */
  public void show(long millis, View shown) {
    if (!shown.equals(view)) {
      view = shown;
      String text = shown.equals(View.ALL) ? "All rows" : Json.text(shown);
      entries.add(entries.lastInteraction(), "view", text, Json.mapper().valueToTree(shown));
      finishStep(millis, null);
    }
  }

  /** Returns the id of its entry, for {@link #accepted} or {@link #rejected}. */
  public int sent(long millis, SentCommand sent) {
    GridCommand command = sent.command();
    List<GridCommand.CellEdit> cells =
        command instanceof GridCommand.SetCells set
            ? set.cells()
            : command instanceof GridCommand.Paste paste ? paste.cells() : List.of();
    for (GridCommand.CellEdit cell : cells.subList(0, Math.min(MAX_CELLS, cells.size()))) {
      String label =
          cell.value().isContainerNode() ? cell.value().toString() : cell.value().asText("");
      ObjectNode details =
          Entries.details()
              .put("component", "Grid")
              .put("column", cell.column())
              .put("row", cell.row())
              .put("label", label);
      entries.add(entries.lastInteraction(), Entries.VALUE_CHANGE, label, details);
    }
    int id =
        entries.add(
            entries.lastInteraction(),
            Entries.API_START,
            Json.tagOf(command.getClass()),
            Entries.details().put("commandId", sent.id()));
    Trace.TraceRequest request = new Trace.TraceRequest(id, false, Json.mapper().valueToTree(sent));
    recording.add(
        new Trace.TraceStep(
            millis, null, null, entries.take(UnaryOperator.identity()), List.of(request), null));
    return id;
  }

  public void accepted(long millis, int cause, long seq) {
    entries.add(cause, Entries.API_COMPLETE, "Saved", Entries.details());
    entries.link(new Trace.EventLink(grid, seq));
    finishStep(millis, null);
  }

  public void refused(long millis, Problem problem) {
    rejected(millis, entries.lastInteraction(), problem);
  }

  public void rejected(long millis, @Nullable Integer cause, Problem problem) {
    entries.add(
        cause,
        Entries.ERROR,
        problem.message(),
        Entries.details()
            .put("status", problem.code().httpStatus())
            .set("code", Json.mapper().valueToTree(problem.code())));
    finishStep(millis, null);
  }

  private void finishStep(long millis, @Nullable PageReport report) {
    recording.add(Trace.TraceStep.of(millis, report, entries.take(UnaryOperator.identity())));
  }
}
