package dev.weft.server.app.forms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Code;
import dev.weft.protocol.Person;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Rights;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import dev.weft.server.app.TestDrafts;
import dev.weft.server.form.DraftDecider;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DraftsTest {
  private static final String SHARED =
      """
      <Form shared="desk" data="{{ b: USER.name }}" submitUrl="/api/rows">
        <FormItem label="A" bindTo="a" /><FormItem label="B" bindTo="b" />
      </Form>""";

  private static final Problem FULL = new Problem(Code.TOO_LARGE, "The grid is full.");

  private final TestDrafts drafts = new TestDrafts();
  private final List<FormPage> opened = new ArrayList<>();

  private FormPage open(String markup, String user) {
    FormPage page = FormPage.of(markup, user, drafts);
    opened.add(page);
    return page;
  }

  @AfterEach
  void closePages() {
    opened.forEach(FormPage::close);
  }

  @Test
  void anUnsharedDraftBelongsToOneUserAndRecord() {
    String markup =
        """
        <Items data="{[1, 2]}">
          <Button label="Edit {$item}" onClick="dialog.open({ id: $item, a: 'row' + $item })" />
        </Items>
        <ModalDialog id="dialog"><Form data="{$param}"><FormItem label="A" bindTo="a" /></Form></ModalDialog>
        """;
    FormPage ann = open(markup, "ann").click("Edit 1").fill("A", "typed");
    String first = ann.stamp();
    assertThat(ann.click("Edit 2").text("A")).isEqualTo("row2");
    assertThat(ann.act("A", "change", "late key", first).text("A")).isEqualTo("row2");
    assertThat(open(markup, "bob").click("Edit 1").text("A")).isEqualTo("row1");

    FormPage reloaded = open(markup, "ann").click("Edit 1");
    assertThat(reloaded.text("A")).isEqualTo("typed");
    reloaded.page().act(reloaded.form().id(), "cancel");
    assertThat(reloaded.page().all()).noneMatch(node -> node.type().equals("Form"));
    assertThat(reloaded.click("Edit 1").text("A")).isEqualTo("row1");
  }

  @Test
  void aJoinerResetsNothingAndTheLoserOfAFieldCanTakeItBack() {
    FormPage ann = open(SHARED, "ann").fill("B", "hers");
    FormPage bob = open(SHARED, "bob");
    assertThat(bob.text("B")).isEqualTo("hers");
    bob.fill("B", "h").fill("B", "his");
    assertThat(ann.text("B")).isEqualTo("his");
    assertThat(ann.prop("B", "lost"))
        .isEqualTo(FormPage.json("{'by': 'bob', 'text': 'hers', 'late': false}"));
    ann.act("B", "takeBack");
    assertThat(bob.text("B") + bob.prop("B", "lost").path("text").asText()).isEqualTo("hershis");
    assertThat(bob.act("B", "dismiss").prop("B", "lost").isMissingNode()).isTrue();
    assertThat(ann.prop("B", "lost").isMissingNode()).isTrue();
  }

  @Test
  void pressesAtOnceDeliverOnceAndWhatCameTooLateIsOfferedBack() {
    FormPage ann = open(SHARED, "ann").fill("A", "one");
    FormPage bob = open(SHARED, "bob");
    String seen = bob.stamp();
    drafts.stalled = true;
    ann.save().save();
    bob.save();
    drafts.stalled = false;
    drafts.serve();
    bob.fill("B", "meanwhile");
    assertThat(ann.reply(201, "{}").body()).isEqualTo(FormPage.json("{'a': 'one', 'b': 'ann'}"));
    bob.act("A", "change", "offline", seen).page().act(bob.form().id(), "submit", seen);
    bob.save();
    ann.save();
    assertThat(ann.fetches()).isEqualTo(bob.fetches()).isEmpty();
    assertThat(bob.text("A") + bob.text("B")).isEqualTo("bob");
    assertThat(bob.prop("A", "lost").path("text").asText()).isEqualTo("offline");
    assertThat(bob.act("B", "takeBack").text("B")).isEqualTo("meanwhile");
  }

  @Test
  void aSubmitWhoseSessionDiesIsFinishedUnderTheSameKeyAndName() {
    FormPage ann = FormPage.of(SHARED, "ann", drafts).fill("A", "one").save();
    Request.Fetch first = ann.fetches().get(0);
    ann.close();
    FormPage bob = open(SHARED, "bob").save();
    assertThat(bob.fetches()).isEmpty();
    drafts.nowMillis += DraftDecider.LEASE_MILLIS;
    Request.Repeat again = bob.page().elapse().answer(Request.Repeat.class, Response.DONE);
    assertThat(again).isEqualTo(new Request.Repeat(first, new Person("ann", "ann")));
    assertThat(bob.text("A")).isEmpty();
  }

  @Test
  void anInterruptedHandlerRepeatsEachChangeUnderItsKeyWhoeverSubmitsAgain() {
    String markup =
        """
        <Form shared="desk" onSubmit="(data) => {
          delay(5);
          if (confirm('Sure?')) [1, 2].forEach((n) => Actions.callApi({ url: '/api/rows', method: 'post', body: { n } }));
        }"><FormItem label="A" bindTo="a" /></Form>
        <Button label="Other" onClick="Actions.callApi({ url: '/api/rows', method: 'post', body: {} })" />""";
    FormPage ann = FormPage.of(markup, "ann", drafts).fill("A", "one").save();
    ann.elapse(5).agree();
    List<Request.Fetch> begun = List.of(ann.reply(201, "{}"), ann.fetches().get(0));
    assertThat(begun.get(0).key()).isNotEqualTo(begun.get(1).key());
    ann.close();

    FormPage bob = open(markup, "bob");
    drafts.nowMillis += DraftDecider.LEASE_MILLIS;
    assertThat(bob.elapse(DraftDecider.LEASE_MILLIS).messages().get(0)).contains("interrupted");
    bob.save().elapse(5).agree().page().answer(Request.Repeat.class, Response.of(FULL));
    Request.Fetch unrelated = bob.save().click("Other").reply(201, "{}");
    assertThat(unrelated.key()).isNotEqualTo(begun.get(0).key());
    bob.elapse(5).agree();
    for (Request.Fetch first : begun) {
      assertThat(bob.page().answer(Request.Repeat.class, Response.DONE))
          .isEqualTo(new Request.Repeat(first, new Person("ann", "ann")));
    }
    assertThat(bob.text("A")).isEmpty();
  }

  @Test
  void aDraftThatIsNotStoredKeepsItsKeyOnAnotherNode() {
    String markup =
        """
        <Form autosave="false" submitUrl="/api/rows"><FormItem label="A" bindTo="a" /></Form>""";
    FormPage before = open(markup, "ann").fill("A", "one").save();
    drafts.log.add("so that the next session is another run");
    try (FormPage after = before.moved(markup)) {
      assertThat(after.save().fetches()).hasSize(1).isEqualTo(before.fetches());
    }
  }

  @Test
  void anActionIsAcknowledgedOnlyOnceItIsStoredAndWaitsForTheDraftToLoad() {
    String markup =
        """
        <Form><FormItem label="A" bindTo="a" /><FormItem label="B" bindTo="b" when="{$data.a}" /></Form>
        """;
    FormPage ann = open(markup, "ann");
    drafts.stalled = true;
    ann.fill("A", "x").fill("A", "xy").fill("A", "xyz");
    assertThat(ann.text("A") + ann.page().lastPatch.ack()).isEqualTo("xyz0");
    assertThat(ann.page().session.holds().isAtRest()).isFalse();
    drafts.stalled = false;
    drafts.serve();
    assertThat(ann.page().lastPatch.ack()).isEqualTo(3);
    assertThat(drafts.log).hasSize(2);

    drafts.stalled = true;
    FormPage restarted = open(markup, "ann");
    restarted.page().act(ann.page().labelled("B").id(), "change", "resent", ann.stamp());
    assertThat(restarted.page().nodes).isEmpty();
    drafts.stalled = false;
    drafts.serve();
    assertThat(restarted.text("A") + restarted.text("B")).isEqualTo("xyzresent");
  }

  @Test
  void aSecretReachesTheTargetAndNoCopyOfItTheDraft() {
    String markup =
        """
        <Form id="f" shared="s" submitUrl="https://login.test" var.copy="">
          <FormItem label="Name" bindTo="name" />
          <FormItem label="Password" bindTo="login.password" type="password"
            onDidChange="(v) => { copy = v.toUpperCase(); f.update({ echo: copy, given: true }) }" />
          <TextBox label="Card" bindTo="card" sensitive />
          <Button label="Later" onClick="f.update({ later: copy })" />
        </Form>""";
    FormPage ann = open(markup, "ann");
    ann.fill("Password", "hush1").fill("Card", "hush2").fill("Name", "public");
    try (FormPage moved = ann.moved(markup)) {
      assertThat(moved.click("Later").save().reply(400, "{}").body().path("later").asText())
          .isEqualTo("HUSH1");
    }
    assertThat(ann.save().reply(200, "{}").body().toString()).contains("hush1", "hush2", "HUSH1");
    assertThat(drafts.log.toString())
        .contains("public", "given")
        .doesNotContainIgnoringCase("hush");
    assertThat(ann.text("Password")).isEmpty();
  }

  @Test
  void aLongTextIsLoggedByWhatChangedAndAChangeKnowsItsPlace() {
    FormPage ann =
        open(
            """
            <Form id="f" geocode><TextArea label="A" bindTo="a" /></Form>
            <Text value="{f.changes.a.name} {f.changes.a.time} {f.changes.a.position.latitude}" />""",
            "ann");
    ann.page().act(ann.form().id(), "position", 59.9, 10.7);
    String start = "long ".repeat(400);
    ann.fill("A", start + "😀 end").fill("A", start + "😁 end");
    assertThat(ann.text("A")).isEqualTo(start + "😁 end");
    assertThat(drafts.log.get(1)).hasSizeLessThan(300);
    assertThat(ann.page().text()).isEqualTo("ann 2027-03-10T12:00:00Z 59.9");
  }

  @Test
  void somebodyBelowASharedFormsRightsGetsNoneOfIt() {
    open(SHARED, "ann").fill("A", "private");
    try (FormPage reader = FormPage.of(SHARED, "cy", Rights.READ, drafts)) {
      assertThat(reader.form().props()).isEqualTo(FormPage.json("{'needsRights': 4}"));
      assertThat(reader.form().slots()).isEmpty();
    }
  }
}
