package dev.weft.server.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

class CallsTest {
  static Response json(String text) {
    return Response.of(Json.read(text.replace('\'', '"').getBytes(UTF_8), JsonNode.class));
  }

  @Test
  void aDataSourceSelectsTransformsPollsAndFollowsItsParameters() {
    String main =
        """
        <App var.q="a" var.log="">
          <DataSource id="d" url="https://host.test/x" queryParams="{{ q }}" resultSelector="data.all[1]"
            transformResult="{(n) => n * 2}" pollIntervalInSeconds="2" errorNotificationMessage="No: {$error.statusCode}"
            onLoaded="(value, again) => log += '/' + value + again"/>
          {d.value} {d.loaded} {d.inProgress} {log}<Button label="b" onClick="q = 'b'"/>
        </App>""";
    try (TestPage page = TestPage.of(main)) {
      assertThat(page.text()).isEqualTo("false true");
      page.answer(Request.Fetch.class, json("{'data': {'all': [1, 2]}}"));
      assertThat(page.text()).isEqualTo("4 true false /4false");
      assertThat(page.answer(Request.Wait.class, Response.DONE).millis()).isEqualTo(2000);
      assertThat(page.text()).startsWith("4 true true");
      page.answer(Request.Fetch.class, json("{'data': {'all': [1, 3]}}"));
      assertThat(page.text()).endsWith("/6true");
      Request.Fetch next =
          page.click("b")
              .answer(Request.Fetch.class, Response.of(new Problem(Code.NOT_FOUND, "Gone.")));
      assertThat(next.query().path("q").asText()).isEqualTo("b");
      assertThat(page.toasts()).containsExactly("No: 404");
    }
  }

  @Test
  void anApiCallAsksFirstAndItsFailureEndsTheHandlerWithAToast() {
    String main =
        """
        <App var.id="{7}">
          <APICall id="save" url="/api/x/{$param}" method="put" body="{{ n: $params[1] }}"
            completedNotificationMessage="Saved {$result.n}"/>
          <Button label="save" onClick="toast('Got ' + save.execute(1, 2).n)"/>{save.lastError.message}
          <Button label="drop"><event name="click">
            <APICall url="/api/x/{id}" method="delete" confirmTitle="Drop {id}?"/></event></Button>
          <Button label="other" onClick="id++"/>
          <Button label="try" onClick="try { Actions.callApi({ url: '/api/y' }) } catch (e) { toast('Caught ' + e.message) }"/>
        </App>""";
    Response refusal = Response.of(new Problem(Code.CONFLICT, "Taken."));
    try (TestPage page = TestPage.of(main)) {
      Request.Fetch put = page.click("save").answer(Request.Fetch.class, json("{'n': 5}"));
      assertThat(put.method() + put.url() + put.body()).isEqualTo("PUT/api/x/1{\"n\":2}");
      Request.Fetch second = page.click("save").answer(Request.Fetch.class, refusal);
      assertThat(second.key()).isNotBlank().isNotEqualTo(put.key());
      page.click("try").answer(Request.Fetch.class, refusal);
      assertThat(page.toasts()).containsExactly("Saved 5", "Got 5", "Taken.", "Caught Taken.");
      assertThat(page.text()).isEqualTo("Taken.");
      assertThat(page.errors()).isEmpty();

      for (boolean agreed : List.of(false, true)) {
        assertThat(page.requests).isEmpty();
        int question = page.click("drop").nodes.get("").props().at("/questions/0/id").asInt();
        page.click("other").act("", "answer", question, agreed);
      }
      assertThat(page.answer(Request.Fetch.class, Response.DONE).url()).isEqualTo("/api/x/8");
    }
  }

  @Test
  void aChangeOnAnotherHostHasItsDataReadAgain() {
    String main =
        """
        <App><DataSource id="d" url="https://host.test/x.csv" dataType="csv"/>{d.value[0].b} {d.inProgress}
          <Button label="go" onClick="Actions.callApi({ url: 'https://host.test/x', method: 'post' })"/></App>""";
    try (TestPage page = TestPage.of(main)) {
      page.answer(Request.Fetch.class, Response.of(TextNode.valueOf("a,b\n1,\"x,y\"\n")));
      assertThat(page.click("go").text()).isEqualTo("x,y false");
      page.session.accept(TestPage.NOW, new Input.Reply(page.requests.lastKey(), Response.DONE));
      assertThat(page.text()).isEqualTo("x,y true");
    }
  }
}
