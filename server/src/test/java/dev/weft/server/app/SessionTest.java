package dev.weft.server.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Json;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SessionTest {
  @Test
  void aPagesVariablesSeeItsAddressAndLastForOneVisit() {
    String main =
        """
        <App><Pages><Page url="/">home</Page>
          <Page url="/count/:from" var.n="{Number($routeParams.from)}"
            onInit="toast('in ' + $routeParams.from)" onCleanup="toast('out ' + n)">
            {n}<Button label="more" onClick="n++"/></Page></Pages></App>""";
    try (TestPage page = TestPage.of(main)) {
      assertThat(page.toasts()).isEmpty();
      assertThat(page.act("", "navigate", "/count/3").text()).isEqualTo("3");
      assertThat(page.act("", "navigate", "/count/5").click("more").text()).isEqualTo("6");
      assertThat(page.act("", "navigate", "/").text()).isEqualTo("home");
      assertThat(page.act("", "navigate", "/count/9").text()).isEqualTo("9");
      assertThat(page.toasts()).containsExactly("in 3", "out 6", "in 9");
    }
  }

  @Test
  void aVariableFollowsItsInitialiserUntilAssigned() {
    String main =
        """
        <App var.n="{0}" var.twice="{n * 2}">{n} {twice}
          <Button label="add" onClick="n++"/><Button label="pin" onClick="twice = 100"/>
        </App>""";
    try (TestPage page = TestPage.of(main)) {
      assertThat(page.click("add").text()).isEqualTo("1 2");
      assertThat(page.click("pin").click("add").text()).isEqualTo("2 100");
    }
  }

  @Test
  void changesDeepInsideCountAndOnlyWhatDependsOnThemIsSent() {
    String main =
        """
        <App var.todos="{[{ id: 1, tags: [] }, { id: 2, tags: [] }]}" var.all="{todos.flatMap(t => t.tags)}">
          <Items data="{todos}">({$item.id}:{$item.tags})<Button label="tag {$item.id}"
            onClick="$item.tags.push('x'); toast(all.length)"/></Items>
          <Button label="flip" onClick="todos.reverse()"/>
        </App>""";
    try (TestPage page = TestPage.of(main)) {
      assertThat(page.click("tag 2").text()).isEqualTo("(1:)(2:x)");
      assertThat(page.lastPatch.nodes()).hasSize(1);
      assertThat(page.toasts()).containsExactly("1");
      assertThat(page.click("flip").text()).isEqualTo("(2:x)(1:)");
      assertThat(page.lastPatch.nodes()).extracting(node -> node.type()).containsExactly("Items");
    }
  }

  @Test
  void componentsHavePropsSlotsMethodsEventsAndVariablesOfTheirOwn() {
    String main =
        """
        <App var.n="{1}" global.unit="m">
          <Counter id="c" step="{n}" onPassed="(at) => toast('at ' + at)" secret="hidden">
            <property name="footerTemplate">/{$total}{unit}</property>n={n}</Counter>
          <Button label="go" onClick="n = 5; c.add()"/>
        </App>""";
    String counter =
        """
        <Component name="Counter" var.total="{0}" method.add="add">
          <Slot/><Slot name="footerTemplate" total="{total}"/><Slot name="otherTemplate">!{n}</Slot>
        </Component>""";
    String behind = "function add() { total += $props.step; emitEvent('passed', total) }";
    try (TestPage page =
        TestPage.of(
            main, "components/Counter.xmlui", counter, "components/Counter.xmlui.xs", behind)) {
      assertThat(page.click("go").text()).isEqualTo("n=5/5m!");
      assertThat(page.toasts()).containsExactly("at 5");
      assertThat(page.nodes.toString()).doesNotContain("hidden");
    }
  }

  @Test
  void markupIsReadAsPeopleWriteIt() {
    String main =
        """
        <?xml version="1.0"?>
        <App var.a = `{"<" + '&'}` <!-- note --> var.flag>
          <variable name="o"><field name="l"><item value="{1}"/><item>two</item></field></variable>
          <script>var s = 1 < 2</script>
          {a}   &lt;&#65;&bogus; \\{x} {o.l} {flag} {s} {1 < 2}<Fragment><![CDATA[ {raw}  <b>]]></Fragment>
        </App>""";
    try (TestPage page = TestPage.of(main)) {
      assertThat(page.text()).isEqualTo("<& <A&bogus; {x} 1,two true true true {raw}  <b>");
    }
  }

  @Test
  void aMistakeBreaksOnlyItsOwnComponent() {
    String main =
        """
        <App var.o="{null}">
          <Buton/><Button label="{1 +}"/><Loop/><Bad/>
          <Fragment when="{JSON.parse(o ?? '{')}">mended</Fragment>
          <Button label="mend" onClick="o = '1'"/> fine
        </App>""";
    try (TestPage page =
        TestPage.of(
            main,
            "components/Loop.xmlui",
            "<Component><Loop/></Component>",
            "components/Bad.xmlui",
            "<Component>\n<A></Component>")) {
      assertThat(page.text())
          .contains(
              "[Main.xmlui:2:3 There is no component named 'Buton'. Did you mean <Button>?]",
              "[Main.xmlui:2:29 A value is missing beside '+'.]",
              "nested too deeply",
              "[components/Bad.xmlui:2:4 </Component> does not match <A> on line 2.",
              "[Main.xmlui:3:19 ")
          .endsWith("fine");
      assertThat(page.click("mend").text()).endsWith("mended fine");
    }
  }

  @Test
  void pagesFollowTheAddressAndHideWhatIsAboveTheUsersRights() {
    String main =
        """
        <App><Pages fallbackPath="/">
          <Page url="/">home</Page>
          <Page url="/posts/:slug">{$routeParams.slug} {$queryParams.q}</Page>
          <Page url="/posts/new" rights="8" title="secret">secret</Page>
          <Page url="/odd" rights="high">secret</Page>
        </Pages></App>""";
    try (TestPage page = TestPage.of(main)) {
      assertThat(page.act("", "navigate", "/posts/a%20b?q=1+2").text()).isEqualTo("a b 1 2");
      assertThat(page.act("", "navigate", "/posts/new").nodes.toString())
          .contains("\"needed\":8")
          .doesNotContain("secret");
      assertThat(page.act("", "navigate", "/odd").text()).contains("must be a number");
      assertThat(page.act("", "navigate", "/nowhere").text()).isEqualTo("home");
    }
  }

  @Test
  void theServerRefusesWhatThePageShouldNotOffer() {
    String main =
        """
        <App var.n="{0}">{n}<Button label="off" enabled="{nothing}" onClick="n++"/>
          <Button label="on" onInit="n += 10" href=" java\tscript:x" onclick="x" title="kept"/></App>""";
    try (TestPage page = TestPage.of(main)) {
      page.click("off").act(page.labelled("on").id(), "init").act("no such node", "click");
      assertThat(page.text()).isEqualTo("10");
      assertThat(page.labelled("on").props().fieldNames())
          .toIterable()
          .containsExactly("label", "title");
    }
  }

  @Test
  void aSavedSessionCarriesOnElsewhere() {
    Map<String, String> files =
        Map.of(
            "Main.xmlui",
            """
            <App var.s="{{ seen: new Set() }}" var.n="{0}" var.twice="{n * 2}" onInit="n += 1">
              {s.seen.size} {s.at.getFullYear()} {twice}
              <Button label="go" onClick="s.seen.add(n++); s.at = getDate()"/></App>""");
    try (TestPage first = new TestPage(files, 0, null);
        TestPage second = new TestPage(files, 0, first.click("go").session.save())) {
      assertThat(second.text()).isEqualTo("1 2027 4");
      assertThat(second.lastPatch.ack()).isEqualTo(1);
      assertThat(second.click("go").text()).isEqualTo("2 2027 6");
    }
  }

  @Test
  void confirmWaitsForTheAnswerAndDataComesFromAnAddress() {
    String main =
        "<App><Items data='/list.json'>{$item}</Items><Button label='go' onClick='toast(confirm(\"Sure?\"))'/></App>";
    try (TestPage page = TestPage.of(main)) {
      page.answer(Request.Fetch.class, Response.of(Json.mapper().valueToTree(List.of(1, 2))));
      assertThat(page.text()).isEqualTo("12");
      int question = page.click("go").nodes.get("").props().at("/questions/0/id").asInt();
      assertThat(page.act("", "answer", question, true).toasts()).containsExactly("true");
    }
  }
}
