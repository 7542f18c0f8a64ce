package dev.weft.server.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Json;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Ordinary markup that leans on several parts of the engine at once. */
class MarkupTest {
  @Test
  void layoutOnAnOwnComponentGoesToTheOneThingItDraws() {
    String main =
        """
        <App var.wide="{false}">
          <Outer width="{wide ? '2*' : 40}" width-md="50%" color="red" secret="x" />
          <Pair width="9" />
          <Button label="go" onClick="wide = true" />
        </App>""";
    String inner =
        """
        <Component name="Inner">
          <APICall id="call" url="/api/x" /><ModalDialog />
          <Fragment><Button label="one" width="1" height="2" /></Fragment>
        </Component>""";
    try (TestPage page =
        TestPage.of(
            main,
            "components/Outer.xmlui",
            "<Component name='Outer'><Inner width='3' padding='4' note='{$props.color}'/></Component>",
            "components/Inner.xmlui",
            inner,
            "components/Pair.xmlui",
            "<Component name='Pair'><Button label='a' width='5'/><Button label='b'/></Component>")) {
      Map<String, String> expected =
          Map.of("label", "one", "width", "40", "width-md", "50%", "height", "2", "padding", "4");
      assertThat(page.labelled("one").props()).isEqualTo(Json.mapper().valueToTree(expected));
      assertThat(page.click("go").labelled("one").props().path("width").asText()).isEqualTo("2*");
      assertThat(page.labelled("a").props().path("width").asText()).isEqualTo("5");
      assertThat(page.labelled("b").props().has("width")).isFalse();
    }
  }

  @Test
  void aSlotInALoopFollowsDeepChangesAndAnIdWorksBeforeItsTag() {
    String main =
        """
        <App var.shelves="{{ top: { jars: [1] }, low: { jars: [] } }}">
          <Text value="{rack.size()}:" />
          <Rack id="rack" of="{shelves}">
            <Text value="({$shelf.jars})" /><Button label="add{$at}" onClick="$shelf.jars.push(7)" />
          </Rack>
        </App>""";
    String rack =
        """
        <Component name="Rack" method.size="Object.values($props.of).flatMap(s => s.jars).length">
          <Items data="{$props.of}"><Slot shelf="{$item}" at="{$itemIndex}" /></Items>
        </Component>""";
    try (TestPage page = TestPage.of(main, "components/Rack.xmlui", rack)) {
      assertThat(page.text()).isEqualTo("1:(1)()");
      assertThat(page.click("add1").text()).isEqualTo("2:(1)(7)");
    }
  }

  @Test
  void aCaughtFailureOfACallHasItsStatusAndAHandlerMayAnswerInsteadOfAServer() {
    String main =
        """
        <App var.asked="{0}">
          <DataSource id="jars" url="/api/jars" queryParams="{{ least: 2 }}"
            onFetch="asked++; return { all: [1, $queryParams.least, asked * 10] }"
            resultSelector="all.filter(n => n > 1).map(n => ({ n }))" />
          <APICall id="echo" url="/api/echo" body="{{ n: $param }}"
            onMockExecute="delay(1); $requestBody.n + 1" />
          <Items data="{jars}">{$item.n};</Items>
          <Button label="echo" onClick="echo.execute(4).then(n => { toast(n); jars.refetch() })" />
          <Button label="fail"
            onClick="Actions.callApi({ url: '/api/x' }).catch(e => toast(e.statusCode + e.response.why))" />
        </App>""";
    try (TestPage page = TestPage.of(main)) {
      assertThat(page.text()).isEqualTo("2;10;");
      assertThat(page.click("echo").elapse().text()).isEqualTo("2;20;");
      assertThat(page.requests).isEmpty();
      Response refusal = new Response(409, Json.mapper().valueToTree(Map.of("why", "!")), Map.of());
      page.click("fail").answer(Request.Fetch.class, refusal);
      assertThat(page.toasts()).containsExactly("5", "409!");
    }
  }

  @Test
  void aSelectorFromABindingIsNeverScript() {
    String main =
        """
        <App var.path="all.concat(9)">
          <DataSource id="jars" mockData="{{ all: [1] }}" resultSelector="{path}" />[{jars.value}]
        </App>""";
    try (TestPage page = TestPage.of(main)) {
      assertThat(page.text()).isEqualTo("[]");
    }
  }

  @Test
  void aFormsOwnHandlersSeeItsData() {
    String main =
        """
        <App>
          <Form id="form" data="{{ jar: 'plum' }}" onSubmit="toast($data.jar)">
            <FormItem bindTo="jar" />
          </Form>
          <Button label="go" onClick="form.submit()" />
        </App>""";
    try (TestPage page = TestPage.of(main)) {
      assertThat(page.click("go").toasts()).containsExactly("plum");
    }
  }

  @Test
  void aBusyButtonTakesNoSecondClick() {
    String main =
        "<App var.n='{0}'>{n}<Button label='go' busyOnClick='true' onClick='n++; delay(9)'/></App>";
    try (TestPage page = TestPage.of(main)) {
      assertThat(page.click("go").click("go").text()).isEqualTo("1");
      assertThat(page.labelled("go").props().get("enabled").asBoolean()).isFalse();
      assertThat(page.elapse().click("go").text()).isEqualTo("2");
    }
  }

  @Test
  void aListenerMayWaitForRestOrRunAtIntervals() {
    String main =
        """
        <App var.n="{0}">
          <Button label="go" onClick="n++" />
          <ChangeListener listenTo="{n}" %s="50" onDidChange="c => toast(c.prevValue + '>' + c.newValue)" />
        </App>""";
    try (TestPage page = TestPage.of(main.formatted("debounceWaitInMs"))) {
      assertThat(page.click("go").click("go").toasts()).isEmpty();
      assertThat(page.elapse().toasts()).containsExactly("0>2");
    }
    try (TestPage page = TestPage.of(main.formatted("throttleWaitInMs"))) {
      assertThat(page.click("go").click("go").click("go").toasts()).containsExactly("0>1");
      assertThat(page.elapse().elapse().click("go").toasts()).containsExactly("0>1", "1>3", "3>4");
    }
  }
}
