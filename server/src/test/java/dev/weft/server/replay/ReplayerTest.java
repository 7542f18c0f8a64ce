package dev.weft.server.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Json;
import dev.weft.protocol.Trace;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayerTest {
  private static final String SHOP =
      """
      <App var.cart="{{ items: [] }}" var.stamp="">
        <Items data="https://prices.example/today"><Text value="{$item}" /></Items>
        <TextBox id="note" label="Note" />
        <Button label="Add" onClick="cart.items.push('pear'); delay(50); toast('Added')" />
        <Button label="Roll" onClick="stamp = Date.now() + ' ' + Math.random()" />
        <Button label="Ask" onClick="sure.open(); navigate('/asked')" />
        <Button label="Fail" onClick="throw new Error('No stock')" />
        <ModalDialog id="sure" title="Sure?" />
        <Text value="{cart.items.length} in the cart at {stamp}" />
      </App>
      """;

  private static TracedPage shopping() {
    return new TracedPage(SHOP)
        .answer(Response.of(Json.mapper().<JsonNode>valueToTree(List.of(2.5, 3L))))
        .act("Note", "change", "ripe")
        .act("Add", "click")
        .answer(Response.DONE)
        .act("Roll", "click")
        .act("Ask", "click")
        .act("Fail", "click");
  }

  private static List<String> linesOf(TracedPage page) {
    Map<Integer, String> kinds = new HashMap<>();
    page.entries().forEach(entry -> kinds.put(entry.id(), entry.kind()));
    return page.entries().stream()
        .map(
            entry ->
                kinds.getOrDefault(entry.cause(), "") + " > " + entry.kind() + " " + entry.text())
        .toList();
  }

  @Test
  void eachEntryNamesItsCause() {
    try (TracedPage page = shopping()) {
      assertThat(linesOf(page))
          .containsSubsequence(
              "start > api:start GET https://prices.example/today",
              "api:start > api:complete GET https://prices.example/today",
              "action > value:change TextBox [Note] \"ripe\"",
              "action > handler:start click Button [Add]",
              "handler:start > state:changes cart.items[0]",
              "handler:start > timer After 50 ms",
              "handler:start > handler:complete click Button [Add]",
              "timer > toast Added",
              "handler:start > error Main.xmlui:7: No stock")
          .contains("handler:start > dialog:open Sure?", "handler:start > navigate /asked");
      assertThat(page.entries())
          .anyMatch(
              entry ->
                  entry
                      .details()
                      .path("diff")
                      .toString()
                      .equals("[{\"path\":\"cart.items[0]\",\"after\":\"pear\"}]"));
    }
  }

  @Test
  void theSameFilesGiveTheSameStepsWithTheRecordedClockDiceAndReplies() {
    try (TracedPage page = shopping()) {
      assertThat(page.replayedAgainst(SHOP)).isNull();
      assertThat(
              page.replayedAgainst(SHOP.replace("<TextBox", "<Text when=\"{false}\" /><TextBox")))
          .as("a tag that shifts every id")
          .isNull();
    }
  }

  @Test
  void theFirstStepThatDiffersIsNamed() {
    try (TracedPage page = shopping()) {
      assertThat(page.replayedAgainst(SHOP.replace("'Added'", "'Put in'")))
          .isEqualTo(
              new Trace.ReplayDifference(
                  5, "After 50 ms", "notices[0].toast.text", "\"Added\"", "\"Put in\"", false));
      assertThat(page.replayedAgainst(SHOP.replace("push('pear')", "push('pear', 'fig')")))
          .returns(4, Trace.ReplayDifference::step)
          .returns("\"2 in the cart at \"", Trace.ReplayDifference::replayed);
      assertThat(page.replayedAgainst(SHOP.replace("'pear'", "'fig'")).place())
          .isEqualTo("variables.cart.items[0]");
      assertThat(page.replayedAgainst(SHOP.replace("/today", "/old")).place())
          .isEqualTo("requests[0].url");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"type=\"password\"", "sensitive=\"true\""})
  void noPartOfASecretIsRecorded(String marking) {
    String login =
        """
        <App var.copy="" onKeyDown="">
          <TextBox id="word" label="Word" %s onDidChange="(typed) => copy = 'is ' + typed" />
          <Text value="{copy} {word.value.toUpperCase()}" />
          <Button label="Go" onClick="console.log('sent', encodeURIComponent(word.value)); toast(copy)" />
        </App>
        """
            .formatted(marking);
    try (TracedPage page = new TracedPage(login)) {
      page.act("Word", "focus");
      String secret = "ж\"9 ю&x";
      for (int length = 1; length <= secret.length(); length++) {
        page.act("Word", "keyDown", Map.of("key", secret.substring(length - 1, length)));
        page.act("Word", "change", secret.substring(0, length));
      }
      page.act("Word", "blur").act("Go", "click");

      assertThat(Json.text(page.steps).toLowerCase(Locale.ROOT)).doesNotContain("ж", "ю", "%d0");
      assertThat(linesOf(page))
          .contains(
              "action > value:change TextBox [Word] \"" + Trace.MASK + "\"",
              "handler:start > toast is " + Trace.MASK);
    }
  }

  @Test
  void aSecretThatAScriptHasReworkedIsNotRecordedAndLaterTextsAre() {
    String login =
        """
        <App var.kept="{[]}" var.signedIn="{false}">
          <script>function back(text) { return [...(text ?? '')].reverse().join(''); }</script>
          <Fragment when="{!signedIn}">
            <TextBox id="user" label="User" />
            <TextBox id="word" label="Word" type="password" />
            <Text value="Ends in {(word.value ?? '').slice(-4)}" />
            <DataSource url="https://hints.example/{back(word.value)}" />
            <Button label="Keep" onClick="kept.push(back(word.value)); throw new Error(word.value.slice(1))" />
            <Button label="Go"
              onClick="const key = word.value; const name = user.value; signedIn = true; kept = []; delay(5); toast(name + ' ' + back(key).toUpperCase())" />
          </Fragment>
          <Button label="Sum" onClick="toast('Total ' + 111 * 7)" />
        </App>
        """;
    try (TracedPage page = new TracedPage(login)) {
      page.act("User", "change", "Ada").act("Word", "focus").act("Word", "change", "жюльен");
      page.act("Word", "blur").act("Keep", "click").act("Go", "click");
      page.requests.values().removeIf(request -> !(request instanceof Request.Wait));
      page.answer(Response.DONE).act("Sum", "click");

      assertThat(Json.text(page.steps).toLowerCase(Locale.ROOT)).doesNotContainPattern("[жюльен]");
      assertThat(page.entries())
          .filteredOn(entry -> entry.kind().equals("toast"))
          .map(Trace.TraceEntry::text)
          .containsExactly("Ada " + Trace.MASK, "Total 777");
    }
  }
}
