package dev.weft.server.app.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Command;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.ServerMessage.Snapshot;
import dev.weft.server.app.Response;
import dev.weft.server.document.Guard;
import dev.weft.server.document.Scheduler;
import dev.weft.server.journal.CommandKey;
import dev.weft.server.journal.Journal;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns one POST, PUT, PATCH or DELETE into one command of a grid. */
record Writes(
    Asker asker, Guard guard, Feeds feeds, Target target, ApiAddress address, String commandId) {
  private static final Response NO_CONTENT = new Response(204, NullNode.getInstance(), Map.of());

  /** The field of a PATCH that holds what the sender believes the record's fields to be. */
  private static final String EXPECT = "_expect";

  Future<Response> post(JsonNode body) {
    if (target.rest().isPresent()) {
      throw Refusal.invalid(
          "POST adds a record, so its address has no id. Use PUT or PATCH to change one.");
    }
    if (body.isArray() && body.size() > Limits.WINDOW_ROWS) {
      throw new Refusal(
          Code.TOO_LARGE, "One POST adds at most %d records.".formatted(Limits.WINDOW_ROWS));
    }
    List<Map<String, JsonNode>> rows =
        (body.isArray() ? body.valueStream() : Stream.of(body))
            .map(target.records()::cellsOf)
            .toList();
    Command insert =
        target
            .records()
            .key()
            .<Command>map(key -> new GridCommand.InsertKeyedRows(rows, before(), key.id()))
            .orElseGet(() -> new GridCommand.InsertRows(rows, before()));
    return submit(insert)
        .compose(receipt -> feeds.rows(target.grid(), rowsMadeBy(receipt)))
        .map(Reads::recordsOf)
        .map(made -> new Response(201, body.isArray() ? made : firstOf(made), Map.of()));
  }

  private static List<Long> rowsMadeBy(Http.Receipt receipt) {
    if (receipt.rows() == null) {
      throw new Refusal(Code.CONFLICT, "You have used this idempotency key for another change.");
    }
    return receipt.rows();
  }

  /** Someone may delete a record in the moment after it was written. */
  private static JsonNode firstOf(ArrayNode records) {
    return records.isEmpty() ? NullNode.getInstance() : records.get(0);
  }

  Future<Response> delete() {
    return find()
        .compose(found -> submit(new GridCommand.DeleteRows(List.of(idOf(found)))))
        .map(NO_CONTENT);
  }

  /** With {@code replacing}, the columns that the body leaves out are emptied. */
  Future<Response> update(JsonNode body, boolean replacing) {
    return find()
        .compose(
            found -> {
              List<Long> row = List.of(idOf(found));
              List<GridCommand.CellEdit> edits = editsOf(found, body, replacing);
              boolean moves = address.parameter("_before").isPresent();
              if (moves && !edits.isEmpty()) {
                throw Refusal.invalid("Move a record and change its fields in two requests.");
              }
              if (!moves && edits.isEmpty()) {
                return Future.succeededFuture(found);
              }
              Command command =
                  moves
                      ? new GridCommand.MoveRows(row, before())
                      : new GridCommand.SetCells(edits, null, null);
              return requireFreeKey(edits)
                  .compose(free -> submit(command))
                  .compose(receipt -> feeds.rows(target.grid(), row));
            })
        .map(written -> Response.of(firstOf(Reads.recordsOf(written))));
  }

  private List<GridCommand.CellEdit> editsOf(Snapshot found, JsonNode body, boolean replacing) {
    Records records = new Records(found.columns());
    Map<String, JsonNode> cells = records.cellsOf(fieldsOf(body, records));
    List<GridCommand.CellEdit> edits = new ArrayList<>();
    for (int i = 0; i < found.columns().size(); i++) {
      ColumnInfo column = found.columns().get(i);
      boolean isKey = column.name().equals(Records.ID);
      boolean stays = isKey || column.isLocked();
      JsonNode value =
          cells.getOrDefault(column.id(), replacing && !stays ? NullNode.getInstance() : null);
      if (value == null || (isKey && value.isNull())) {
        continue;
      }
      // A record that is read, changed and written back still has its key and its locked fields.
      if (!stays || !Json.text(value).equals(Json.text(found.rows().get(0).values().get(i)))) {
        edits.add(
            new GridCommand.CellEdit(
                idOf(found), column.id(), value, body.path(EXPECT).get(column.name())));
      }
    }
    return edits;
  }

  /** Where every column is given, no other field can be a misspelt one: a script has added it. */
  private static JsonNode fieldsOf(JsonNode body, Records records) {
    if (!(body instanceof ObjectNode given)) {
      return body;
    }
    List<String> names = records.columns().stream().map(ColumnInfo::name).toList();
    return names.stream().allMatch(given::has)
        ? given.deepCopy().retain(names)
        : given.deepCopy().without(EXPECT);
  }

  private Future<?> requireFreeKey(List<GridCommand.CellEdit> edits) {
    for (GridCommand.CellEdit edit : edits) {
      if (target.records().key().filter(key -> key.id().equals(edit.column())).isPresent()) {
        String id = edit.value().asText();
        Refusal taken =
            new Refusal(Code.CONFLICT, "Another record has the id " + Problem.quote(id) + ".");
        return target
            .find(id, feeds)
            .compose(
                other -> Future.failedFuture(taken),
                failure ->
                    GridApi.isNotFound(failure)
                        ? Future.succeededFuture()
                        : Future.failedFuture(failure));
      }
    }
    return Future.succeededFuture();
  }

  private Future<Snapshot> find() {
    return address
        .parameter("_row")
        .map(row -> target.findRow(row, feeds))
        .or(() -> target.rest().map(id -> target.find(id, feeds)))
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "Put the record's id at the end of the address. Only POST needs none."));
  }

  private @Nullable Long before() {
    String row = address.parameter("_before").orElse("");
    if (!row.matches("\\d{0,15}")) {
      throw Refusal.invalid("'_before' must be the id of a row, or empty for the end.");
    }
    return row.isEmpty() ? null : Long.valueOf(row);
  }

  private static long idOf(Snapshot found) {
    return found.rows().get(0).id();
  }

  private Future<Http.Receipt> submit(Command command) {
    return guard.submit(asker.user(), asker.author(), target.grid(), commandId, command);
  }

  /** The answer to a request that finds its record gone because it has itself run before. */
  Future<Response> recall(Throwable failure, Journal journal, Scheduler scheduler) {
    List<CommandKey> key = List.of(new CommandKey(asker.author().id(), commandId));
    return scheduler
        .offload(Scheduler.Lane.PROMPT, () -> journal.eventsOf(target.grid(), key).isEmpty())
        .compose(
            isNew -> isNew ? Future.failedFuture(failure) : Future.succeededFuture(NO_CONTENT));
  }
}
