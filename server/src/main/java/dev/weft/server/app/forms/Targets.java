package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Person;
import dev.weft.server.app.FormRequest;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Request;
import dev.weft.server.app.Requests;
import dev.weft.server.app.Response;
import dev.weft.server.app.data.ApiAddress;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The addresses that a form's data goes to. */
final class Targets {
  static final String TAG = "SubmitTarget";

  private static final Pattern COLLECTION = Pattern.compile("[./]*api/[^/?]+/?(\\?.*)?");

  private record Target(String url, String method, ObjectNode headers, Body body) {
    boolean isGrid() {
      return ApiAddress.isApi(url);
    }
  }

  private final Instance self;
  private final List<Target> targets;
  private boolean gridIsSilent;

  private Targets(Instance self, List<Target> targets) {
    this.self = self;
    this.targets = targets;
  }

  static Targets of(Form form, Instance self) {
    boolean edits = !form.values().base().isEmpty();
    List<Target> targets = new ArrayList<>();
    for (String url : urlsOf(form, self)) {
      targets.add(
          read(self, url, "submitMethod", Body.of(self, "submitFormat", "submitBody"), edits));
    }
    for (Instance tag : form.targetTags()) {
      String url = tag.props().text("url").orElse("");
      targets.add(read(tag, url, "method", Body.of(tag, "format", "body"), false));
    }
    // A row cannot be taken back, so grids wait until the others have agreed.
    targets.sort(Comparator.comparing(Target::isGrid));
    return new Targets(self, targets);
  }

  private static List<String> urlsOf(Form form, Instance self) {
    boolean hasOther = self.handles("submit") || !form.targetTags().isEmpty();
    return addressesIn(self, self.props().json("submitUrl").isMissingNode() && !hasOther);
  }

  /** The address of the grid's row that a form writes to, or else takes its data from. */
  static Optional<String> rowEditedBy(Instance self) {
    boolean fromData = self.props().json("submitUrl").isMissingNode();
    return addressesIn(self, fromData).stream().filter(Targets::isRow).findFirst();
  }

  private static boolean isRow(String url) {
    return ApiAddress.isApi(url) && (!COLLECTION.matcher(url).matches() || url.contains("_row="));
  }

  private static List<String> addressesIn(Instance self, boolean fromData) {
    if (fromData && !self.props().value("data").isString()) {
      return List.of();
    }
    JsonNode given = self.props().json(fromData ? "data" : "submitUrl");
    return (given.isArray() ? given.valueStream() : Stream.of(given))
        .filter(JsonNode::isTextual)
        .map(JsonNode::textValue)
        .filter(url -> !url.isBlank())
        .toList();
  }

  private static Target read(Instance tag, String url, String method, Body body, boolean edits) {
    String usual = isRow(url) || (edits && !ApiAddress.isApi(url)) ? "PUT" : "POST";
    JsonNode headers = tag.props().json("headers");
    return new Target(
        url,
        tag.props().text(method).orElse(usual).toUpperCase(Locale.ROOT),
        headers instanceof ObjectNode object ? object : Json.mapper().createObjectNode(),
        body);
  }

  boolean addsRecord() {
    return targets.stream().anyMatch(target -> target.method().equals("POST"));
  }

  /** Whether it was a grid that left the outcome of the last {@link #send} unknown. */
  boolean isGridSilent() {
    return gridIsSilent;
  }

  /**
   * Sends to one after another until one refuses, and gives the last reply.
   *
   * @param sender in whose name an earlier attempt may have been made
   */
  Future<Response> send(Delivery.Parcel parcel, String key, @Nullable Person sender) {
    Future<Response> soFar = Future.succeededFuture(Response.DONE);
    for (int i = 0; i < targets.size(); i++) {
      Target target = targets.get(i);
      String ownKey = key + "-" + i;
      soFar =
          soFar.compose(
              last -> {
                if (!last.isOk()) {
                  return Future.succeededFuture(last);
                }
                return target.isGrid()
                    ? sendToGrid(target, parcel, ownKey, sender)
                    : sendOutside(target, parcel.data(), ownKey);
              });
    }
    return soFar;
  }

  private Future<Response> sendToGrid(
      Target target, Delivery.Parcel parcel, String key, @Nullable Person sender) {
    ObjectNode record = parcel.data().deepCopy();
    boolean updates = target.method().matches("PUT|PATCH");
    if (updates && parcel.changed().isEmpty()) {
      return Future.succeededFuture(Response.of(record));
    }
    if (updates) {
      record.retain(parcel.changed());
    }
    List<String> files = Attachments.replaceByAddresses(record);
    Request.Fetch fetch =
        fetchOf(target, updates ? "PATCH" : target.method(), target.headers(), record, key);
    Requests requests = self.session().requests();
    return requests
        .send(sender == null ? fetch : new Request.Repeat(fetch, sender))
        .compose(
            reply -> {
              gridIsSilent = reply.status() == Code.UNAVAILABLE.httpStatus();
              return reply.isOk() && !files.isEmpty()
                  ? requests.send(new FormRequest.PublishFiles(files, fetch.url())).map(reply)
                  : Future.succeededFuture(reply);
            });
  }

  /** Corrected data is another request, so its key differs. */
  private Future<Response> sendOutside(Target target, ObjectNode data, String key) {
    JsonNode body = target.body().of(data);
    ObjectNode headers = target.headers().deepCopy();
    if (headers
        .propertyStream()
        .noneMatch(each -> each.getKey().equalsIgnoreCase("content-type"))) {
      headers.put("Content-Type", target.body().contentType());
    }
    String ownKey = Digest.of(key + body);
    return self.session().requests().send(fetchOf(target, target.method(), headers, body, ownKey));
  }

  private static Request.Fetch fetchOf(
      Target target, String method, ObjectNode headers, JsonNode body, String key) {
    ObjectNode query = Json.mapper().createObjectNode();
    return new Request.Fetch(method, target.url(), query, headers, body, key, false);
  }
}
