package dev.weft.server.app.forms;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.Input;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import dev.weft.server.app.TestDrafts;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SubmitTest {
  @Test
  void warningsAskAndTheAppHasTheLastWord() {
    try (FormPage form =
        FormPage.of(
            """
            <Form id="f" onValid="toast('valid')" onSubmit="(d) => { toast(d.n); return 5 }"
              onWillSubmit="(d) => { if (d.n == 'no') { f.showErrors({ n: 'Not that' }); return false }
                return { n: d.n + '!' } }"
              onSuccess="(result) => toast('got ' + result)">
              <FormItem label="N" bindTo="n" minLength="3" lengthInvalidSeverity="warning" />
            </Form>""")) {
      form.fill("N", "no").save().page().act("", "answer", 2, true);
      assertThat(form.messages()).containsExactly("Not that", "Enter at least 3 characters");
      form.fill("N", "a").save().page().act("", "answer", 4, false);
      assertThat(form.toasts()).containsExactly("valid", "valid");
      form.save().page().act("", "answer", 6, true);
      assertThat(form.toasts()).endsWith("a!", "got 5");
      assertThat(form.text("N")).isEmpty();
    }
  }

  @Test
  void anExistingRowGetsOnlyWhatChangedAndItsRefusalIsShown() {
    try (FormPage form =
        FormPage.of(
            """
            <Form data="/api/people/3" onFail="(e) => toast(e.message)">
              <FormItem label="A" bindTo="a" /><FormItem label="B" bindTo="b" />
              <FormItem label="C" bindTo="c" type="checkbox" />
            </Form>""")) {
      form.reply(200, "{'id': 3, 'a': 'one', 'b': 'two', 'c': null}");
      form.fill("A", "mine").reply(200, "{'id': 3, 'a': 'one', 'b': 'theirs', 'c': null}");
      assertThat(form.text("A") + form.text("B")).isEqualTo("minetheirs");
      form.save();
      long id = form.page().requests.lastKey();
      Request.Fetch write = form.fetches().get(1);
      assertThat(write.method() + write.url() + write.body())
          .isEqualTo("PATCH/api/people/3{\"a\":\"mine\"}");
      JsonNode refusal = FormPage.json("{'error': {'fields': {'a': 'Taken', 'z': 'Other'}}}");
      form.page().session.accept(0, new Input.Reply(id, new Response(400, refusal, Map.of())));
      form.page().drafts.serve();
      assertThat(form.messages()).containsExactly("Other", "Taken");
      assertThat(form.toasts()).containsExactly("Taken");
      assertThat(form.fill("A", "new").messages()).containsExactly("Other");
    }
  }

  @Test
  void endpointsGetEscapedBodiesAndKeysAndAGridComesLast() {
    try (FormPage form =
        FormPage.of(
            """
            <Form submitUrl="/api/rows">
              <FormItem label="A" bindTo="a" /><FormItem label="B" bindTo="b c.d" type="number" />
              <SubmitTarget url="https://one.test" format="xml" />
              <SubmitTarget url="https://two.test">
                <property name="body"><![CDATA[<p n="{a}">{none}</p>]]></property>
              </SubmitTarget>
              <SubmitTarget url="https://three.test">
                <property name="body"><![CDATA[{"text": "Hi \\"{a}", "raw": {a}, "no": {none}}]]></property>
              </SubmitTarget>
            </Form>""")) {
      form.fill("A", "<\"&$1{a}").fill("B", "2").save();
      Request.Fetch first = form.reply(500, "{'message': 'Down'}");
      assertThat(form.messages()).containsExactly("Down");
      assertThat(first.body().asText())
          .isEqualTo(
              "<form><a>&lt;&quot;&amp;$1{a}</a><field name=\"b c\"><d>2</d></field></form>");
      assertThat(form.save().reply(200, "{}").key()).isNotNull().isEqualTo(first.key());
      assertThat(form.reply(200, "{}").body().asText())
          .isEqualTo("<p n=\"&lt;&quot;&amp;$1{a}\"></p>");
      JsonNode third = form.reply(200, "{}").body();
      assertThat(third.path("text").asText()).isEqualTo("Hi \"<\"&$1{a}");
      assertThat(third.path("raw").asText()).isEqualTo("<\"&$1{a}");
      assertThat(third.path("no").isNull()).isTrue();
      assertThat(form.reply(201, "{}").url()).isEqualTo("/api/rows");
      assertThat(form.text("A")).isEmpty();
    }
  }

  @Test
  void childFormsGoFirstAndAFailureStopsTheRest() {
    try (FormPage form =
        FormPage.of(
            """
            <Form onSubmit="toast('parent')">
              <Form onSubmit="toast('first')"><FormItem label="A" bindTo="a" /></Form>
              <Form onSubmit="toast('second')"><FormItem label="B" bindTo="b" required /></Form>
            </Form>""")) {
      assertThat(form.fill("A", "a").save().toasts()).containsExactly("first");
      assertThat(form.fill("B", "b").save().toasts()).containsExactly("first", "second", "parent");
    }
  }

  @Test
  void anErrorBringsItsTabToTheFront() {
    try (FormPage form =
        FormPage.of(
            """
            <Form><Tabs>
              <TabItem label="One" />
              <TabItem label="Two"><FormItem label="A" bindTo="a" required /></TabItem>
            </Tabs></Form>""")) {
      assertThat(form.save().page().all().map(node -> node.props().path("active").asText()))
          .contains(form.page().labelled("Two").id());
    }
  }

  @Test
  void anApiCallThatIsDeclinedOrRefusedLeavesTheDraftAndShowsWhy() {
    try (FormPage form =
        FormPage.of(
            """
            <Form>
              <event name="submit">
                <APICall url="/api/rows" method="post" body="{$param}" confirmTitle="Sure?" />
              </event>
              <FormItem label="A" bindTo="a" />
            </Form>""")) {
      form.fill("A", "x").save().page().act("", "answer", 1, false);
      assertThat(form.messages()).isEmpty();
      form.save().page().act("", "answer", 2, true);
      form.reply(400, "{'error': {'message': 'No', 'fields': {'a': 'Taken'}}}");
      assertThat(form.prop("A", "issues").findValuesAsText("message")).containsExactly("Taken");
      form.save().page().act("", "answer", 3, true);
      assertThat(form.reply(201, "{}").body()).isEqualTo(FormPage.json("{'a': 'x'}"));
      assertThat(form.text("A")).isEmpty();
    }
  }

  @Test
  void scriptsDriveTheLifeCycle() {
    try (FormPage form =
        FormPage.of(
            """
            <Form id="f" data="{{ a: 'start' }}" submitOnce onInvalid="toast('invalid')"
              onSubmit="(d) => toast(d.a)">
              <FormItem id="a" label="A" bindTo="a" required />
              <Button label="Update" onClick="$data.update({ a: 'set' })" />
            </Form>
            <Items data="{['clean', 'clear', 'reset', 'submit']}">
              <Button label="{$item}" onClick="f[$item]()" />
            </Items>
            <Button label="validate" onClick="toast(f.validate().errors[0].field)" />
            <Text value="{f.dirty} {a.dirty} {f.status} {a.changed.user}" />""")) {
      assertThat(form.click("Update").page().text()).isEqualTo("true true incomplete ann");
      assertThat(form.click("clean").page().text()).isEqualTo("false false incomplete ann");
      assertThat(form.text("A")).isEqualTo("set");
      assertThat(form.click("clear").click("validate").toasts()).containsExactly("invalid", "a");
      assertThat(form.click("reset").text("A")).isEqualTo("start");
      form.fill("A", "last").click("submit").fill("A", "later").click("submit").save();
      assertThat(form.toasts()).containsExactly("invalid", "a", "last");
      assertThat(form.text("A") + form.page().text()).isEqualTo("lastfalse false complete ann");
    }
  }

  @Test
  void aHandlerMayResetItsFormAndAGuestNeedsNoStoredDraft() {
    for (String user : List.of("ann", "")) {
      try (FormPage form =
          FormPage.of(
              """
              <Form id="f" data="{{ a: 'start' }}" onSubmit="(d) => { toast(d.a); f.reset() }">
                <FormItem label="A" bindTo="a" />
              </Form>""",
              user,
              new TestDrafts())) {
        assertThat(form.fill("A", "x").save().toasts()).containsExactly("x");
        assertThat(form.text("A")).isEqualTo("start");
        assertThat(form.page().drafts.log.isEmpty()).isEqualTo(user.isEmpty());
      }
    }
  }
}
