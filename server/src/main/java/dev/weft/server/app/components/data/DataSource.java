package dev.weft.server.app.components.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Loading;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import dev.weft.server.app.components.Notices;
import dev.weft.server.script.Cell;
import dev.weft.server.script.Sandbox;
import dev.weft.server.script.ScriptError;
import io.vertx.core.Promise;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;

/** Holds what an address answers. */
public final class DataSource {
  private static final ComponentType TYPE =
      new ComponentType(
              "DataSource", "Holds what an address answers, and follows a grid as it changes.")
          .with(Calls::declare)
          .serverProperty(
              "resultSelector",
              PropertyKind.TEXT,
              "The part to keep: `data.items[0]`, or `items.map(…)`.")
          .serverProperty(
              "transformResult", PropertyKind.DATA, "A function from that part to the value.")
          .serverProperty(
              "pollIntervalInSeconds", PropertyKind.NUMBER, "Asks again. A grid needs none.")
          .serverProperty(
              "dataType", PropertyKind.TEXT, "`text`, or `csv` for an object of texts a line.")
          .serverProperty("mockData", PropertyKind.DATA, "An answer to use in place of asking.")
          .event(
              "fetch",
              "Gives the answer in place of asking. It sees `$url`, `$method`, `$queryParams`,"
                  + " `$requestHeaders` and `$requestBody`.")
          .event("loaded", "An answer has come. Gets the value, and whether it is not the first.")
          .member("value", "Undefined until there is one.")
          .member("loaded", "Whether there is a value.")
          .member("inProgress", "Whether it is asking. `isRefetching` if it has a value meanwhile.")
          .member("error", "As `onError` gets it, while the last answer is a failure.")
          .member("responseHeaders", "By names in small letters. A grid gives `x-total-count`.")
          .member("refetch()", "Asks again.")
          .controlledBy(DataSource::new);

  private static final Pattern STEP = Pattern.compile("[^.\\[\\]'\"]+");

  private final Instance self;
  private final Loading loading;
  private final Cell<Value> value;
  private boolean answered;
  private boolean expected;
  private boolean windowed;
  private Runnable endNotice = () -> {};
  private Runnable stopPolling = () -> {};

  public static List<ComponentType> types() {
    return List.of(TYPE, ApiCall.TYPE, TestData.TYPE);
  }

  private DataSource(Instance self) {
    this.self = self;
    self.offer(this);
    loading =
        new Loading(self, () -> request().map(Request.class::cast), this::answered, this::send);
    value = self.lifetime().value(this::result);
    self.api()
        .value("value", value)
        .value("loaded", this::isLoaded)
        .value("inProgress", this::isInProgress)
        .value("isRefetching", () -> isLoaded() && isInProgress())
        .value(
            "error",
            () ->
                loading
                    .response()
                    .filter(answer -> !answer.isOk())
                    .map(Calls::errorOf)
                    .orElse(null))
        .value(
            "responseHeaders",
            () -> loading.response().map(answer -> new TreeMap<>(answer.headers())).orElse(null))
        .method(
            "refetch",
            arguments -> {
              loading.refetch();
              return null;
            });
    self.whenSettled(this::announce);
    self.whenSettled(this::poll);
    self.whenSettled(this::takeMock);
    self.lifetime().onEnd(() -> List.of(endNotice, stopPolling).forEach(Runnable::run));
  }

  private Runnable send(Request request, Consumer<Response> listener) {
    if (!self.handles("fetch") || !(request instanceof Request.Fetch fetch)) {
      return self.session().requests().send(request, listener);
    }
    Promise<Response> answer = Promise.promise();
    answer.future().onSuccess(listener::accept);
    // An answer that is there at once must not make the request depend on itself.
    self.session()
        .reactor()
        .untracked(
            () -> Calls.answerBy(self, "fetch", fetch, List.of()).onSuccess(answer::tryComplete));
    return () -> answer.tryFail("A newer request has replaced this one.");
  }

  private Calls calls() {
    return new Calls(self.sandbox(), self.props()::value);
  }

  private boolean isMocked() {
    return self.props().has("mockData");
  }

  private Optional<Request.Fetch> request() {
    return isMocked() ? Optional.empty() : calls().fetch(null, true);
  }

  /** Its request, if the value is the answer itself, so that a list may read windows instead. */
  Optional<Request.Fetch> plainRequest() {
    windowed =
        !self.handles("fetch")
            && Stream.of("resultSelector", "transformResult", "dataType")
                .noneMatch(self.props()::has);
    return request().filter(fetch -> windowed && fetch.method().equals("GET"));
  }

  private boolean isLoaded() {
    return isMocked() || loading.response().filter(Response::isOk).isPresent();
  }

  boolean isInProgress() {
    return loading.isInProgress() || (loading.response().isEmpty() && request().isPresent());
  }

  private Value result() {
    Sandbox sandbox = self.sandbox();
    if (!isLoaded()) {
      return sandbox.undefined();
    }
    Value body = isMocked() ? self.props().value("mockData") : typed(loading.body());
    Value selector = self.props().value("resultSelector");
    Value part =
        selector.canExecute()
            ? sandbox.callNow(selector, body)
            : select(sandbox, body, calls().text("resultSelector").orElse(""));
    Value transform = self.props().value("transformResult");
    return transform.canExecute() ? sandbox.callNow(transform, part) : part;
  }

  private Value typed(Value body) {
    Sandbox sandbox = self.sandbox();
    return switch (calls().text("dataType").orElse("json")) {
      case "json" -> body;
      case "text" -> body.isString() ? body : sandbox.of(sandbox.json(body).toString());
      case "csv" -> sandbox.of(linesOf(sandbox.text(body)));
      default -> throw new ScriptError("'dataType' is json, text or csv.");
    };
  }

  private static JsonNode linesOf(String csv) {
    ArrayNode lines = Json.mapper().createArrayNode();
    try {
      for (NamedCsvRecord line :
          CsvReader.builder().ofNamedCsvRecord(csv.replaceFirst("^\uFEFF", ""))) {
        line.getFieldsAsMap().forEach(lines.addObject()::put);
      }
    } catch (CsvParseException malformed) {
      throw new ScriptError("The answer is not CSV. " + malformed.getMessage());
    }
    return lines;
  }

  /** Follows a path such as {@code a.b[0]}. A member whose name is the whole path comes first. */
  static Value select(Sandbox sandbox, Value whole, String path) {
    Value part = sandbox.member(whole, path);
    if (!part.isNull() || path.matches("\\w+")) {
      return part;
    }
    part = whole;
    for (Matcher step = STEP.matcher(path); step.find(); ) {
      boolean isIndex =
          part.hasArrayElements()
              && step.group().matches("\\d{1,9}")
              && Long.parseLong(step.group()) < part.getArraySize();
      part =
          isIndex
              ? part.getArrayElement(Long.parseLong(step.group()))
              : sandbox.member(part, step.group());
    }
    return part;
  }

  private void announce() {
    if (loading.isInProgress() && !expected) {
      expected = true;
      Notices notices = Notices.of(self);
      calls()
          .text(Calls.BUSY)
          .map(text -> notices.toast("loading", text))
          .ifPresent(toast -> endNotice = () -> notices.dismiss(toast));
    }
  }

  private void answered(Response response) {
    endNotice.run();
    endNotice = () -> {};
    boolean wasExpected = expected;
    expected = false;
    if (!response.isOk()) {
      failed(response);
      return;
    }
    // Others' changes are answers too, and nobody wants a toast for each.
    if (wasExpected) {
      Calls.of(self, self.scope().child().define("$result", value))
          .text(Calls.DONE)
          .ifPresent(text -> Notices.of(self).toast("success", text));
    }
    raiseLoaded();
  }

  private void raiseLoaded() {
    if (self.handles("loaded")) {
      self.fire("loaded", value.get(), answered);
    }
    answered = true;
  }

  private void takeMock() {
    if (isMocked()) {
      raiseLoaded();
    }
  }

  private void failed(Response response) {
    if (windowed && response.body().at("/error/code").asText().equals(Code.TOO_LARGE.wireName())) {
      return;
    }
    JsonNode error = Calls.errorOf(response);
    Optional<String> own =
        Calls.of(self, self.scope().child().define("$error", () -> error)).text(Calls.FAILED);
    self.fire("error", error)
        .onSuccess(
            verdict -> {
              if (own.isPresent() || !Calls.isFalse(verdict)) {
                Notices.of(self).toast("error", own.orElse(response.errorMessage()));
              }
            });
  }

  /** The pause starts with each answer, so a slow host is never asked twice at once. */
  private void poll() {
    stopPolling.run();
    double seconds = self.props().number("pollIntervalInSeconds").orElse(0);
    if (seconds > 0 && !loading.isInProgress() && request().isPresent()) {
      stopPolling =
          self.session()
              .requests()
              .send(new Request.Wait((long) (seconds * 1000)), elapsed -> loading.refetch());
    }
  }
}
