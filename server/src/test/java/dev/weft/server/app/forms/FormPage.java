package dev.weft.server.app.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.Json;
import dev.weft.protocol.Rights;
import dev.weft.server.app.Input;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import dev.weft.server.app.SavedSession;
import dev.weft.server.app.TestDrafts;
import dev.weft.server.app.TestPage;
import dev.weft.server.app.source.AppLoader;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A page with a form, used as a person would. */
record FormPage(TestPage page) implements AutoCloseable {
  static FormPage of(String markup) {
    return of(markup, "ann", new TestDrafts());
  }

  static FormPage of(String markup, String user, TestDrafts drafts) {
    return of(markup, user, Rights.EDIT, drafts);
  }

  static FormPage of(String markup, String user, int rights, TestDrafts drafts) {
    return new FormPage(new TestPage(filesOf(markup), user, rights, null, drafts));
  }

  private static Map<String, String> filesOf(String markup) {
    return Map.of(AppLoader.MAIN, "<App>" + markup + "</App>");
  }

  /** Ann's page, once its session has carried on at another node. */
  FormPage moved(String markup) {
    SavedSession saved = page.session.save();
    return new FormPage(new TestPage(filesOf(markup), "ann", Rights.EDIT, saved, page.drafts));
  }

  /** Ends the wait of this length. */
  FormPage elapse(long millis) {
    long id =
        page.requests.entrySet().stream()
            .filter(each -> each.getValue().equals(new Request.Wait(millis)))
            .findFirst()
            .orElseThrow()
            .getKey();
    page.requests.remove(id);
    page.session.accept(page.drafts.nowMillis, new Input.Reply(id, Response.DONE));
    page.drafts.serve();
    return this;
  }

  /** Says yes to the question on show. */
  FormPage agree() {
    page.act("", "answer", page.nodes.get("").props().at("/questions/0/id"), true);
    return this;
  }

  AppUpdate.AppNode form() {
    return page.all().filter(node -> node.type().equals("Form")).findFirst().orElseThrow();
  }

  String stamp() {
    return form().props().path("stamp").asText();
  }

  FormPage fill(String label, Object value) {
    return act(label, "change", value);
  }

  FormPage act(String label, String action, Object... arguments) {
    page.act(page.labelled(label).id(), action, arguments);
    return this;
  }

  FormPage click(String label) {
    page.click(label);
    return this;
  }

  FormPage save() {
    page.act(form().id(), "submit", stamp());
    return this;
  }

  JsonNode prop(String label, String name) {
    return page.labelled(label).props().path(name);
  }

  String text(String label) {
    return prop(label, "text").asText();
  }

  /** Every message under a field or in the summary, in the order of the page. */
  List<String> messages() {
    return page.all()
        .flatMap(
            node ->
                Stream.concat(
                    node.props().path("summary").valueStream(),
                    node.props().path("issues").findValues("message").stream()))
        .map(JsonNode::asText)
        .toList();
  }

  List<String> toasts() {
    assertThat(page.errors()).isEmpty();
    return page.toasts();
  }

  List<Request.Fetch> fetches() {
    return page.requests.values().stream()
        .flatMap(each -> each instanceof Request.Fetch fetch ? Stream.of(fetch) : null)
        .toList();
  }

  /** Answers the oldest call, in JSON with single quotes. */
  Request.Fetch reply(int status, String body) {
    return page.answer(Request.Fetch.class, new Response(status, json(body), Map.of()));
  }

  static JsonNode json(String text) {
    return Json.read(text.replace('\'', '"').getBytes(UTF_8), JsonNode.class);
  }

  @Override
  public void close() {
    page.close();
  }
}
