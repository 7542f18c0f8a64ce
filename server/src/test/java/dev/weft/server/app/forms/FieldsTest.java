package dev.weft.server.app.forms;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.Request;
import dev.weft.server.app.TestPage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldsTest {
  private static final String TELL = "onSubmit=\"(data) => toast(JSON.stringify(data))\"";

  private static JsonNode sent(FormPage form) {
    List<String> toasts = form.save().toasts();
    assertThat(toasts).as("%s", form.messages()).isNotEmpty();
    return FormPage.json(toasts.get(toasts.size() - 1));
  }

  @Test
  void eachTypeGivesAValueOfItsKind() {
    try (FormPage form =
        FormPage.of(
            """
            <Form data="{{ id: 7, address: { zip: '1' } }}" %s>
              <FormItem label="City" bindTo="address.city" />
              <FormItem label="Age" bindTo="age" type="integer" initialValue="3" />
              <NumberBox label="Size" bindTo="size" step="0.1" />
              <FormItem label="Ok" bindTo="ok" type="switch" />
              <FormItem label="Kind" bindTo="kind" type="select">
                <Items data="{[1, 2]}"><Option value="{$item}" label="Kind {$item}" /></Items>
              </FormItem>
              <FormItem label="Tags" bindTo="tags" type="multiSelect" data="{['a', 'b']}" />
              <DatePicker label="Day" bindTo="day" dateFormat="dd/MM/yyyy" />
              <DatePicker label="Stay" bindTo="stay" mode="range" />
              <Slider label="Level" bindTo="level" />
              <FormItem label="Own" bindTo="own">
                <Button label="Bump" onClick="$setValue(($value ?? 0) + 1)" />
              </FormItem>
              <FormItem label="Note" bindTo="note" noSubmit />
              <Checkbox label="Helper" />
              <Text value="{$data.age}{$data.note}" />
            </Form>"""
                .formatted(TELL))) {
      form.fill("City", "Oslo").fill("Size", "1.").fill("Kind", "2").fill("Note", "n");
      assertThat(form.text("Size")).isEqualTo("1.");
      form.fill("Size", Map.of("steps", 1)).fill("Tags", List.of("b", "a")).click("Bump");
      form.fill("Day", "25/05/2024").fill("Stay", "2024-01-01 - 2024-01-03").fill("Level", 4);
      form.fill("Helper", true);
      assertThat(form.page().text()).isEqualTo("3n");
      assertThat(form.text("Kind")).isEqualTo("Kind 2");
      assertThat(sent(form))
          .isEqualTo(
              FormPage.json(
                  """
                  {'id': 7, 'address': {'zip': '1', 'city': 'Oslo'}, 'age': 3, 'size': 1.1,
                   'ok': false, 'kind': 2, 'tags': ['b', 'a'], 'day': '2024-05-25', 'level': 4,
                   'stay': {'from': '2024-01-01', 'to': '2024-01-03'}, 'own': 1}"""));
      assertThat(form.text("Day")).isEqualTo("25/05/2024");
    }
  }

  @Test
  void anInputOutsideAFormHasItsOwnValueAndReportsEachChangeOnce() {
    try (FormPage form =
        FormPage.of(
            """
            <Fragment var.start="a">
              <TextBox id="box" label="Name" initialValue="{start}" onDidChange="(v) => toast(v)" />
              <PasswordInput label="Pin" />
              <Button label="Set" onClick="box.setValue('c')" />
              <Button label="Restart" onClick="start = 'd'" />
              <Text value="{box.value}" />
            </Fragment>""")) {
      List<String> heard = new ArrayList<>();
      ValueChange.Listener listener =
          change -> heard.add(change.name() + "=" + change.label() + " " + change.cause());
      form.page().session.root().offer(listener);
      form.fill("Name", "b").click("Set").click("Restart").fill("Pin", "1234");
      assertThat(form.page().text()).isEqualTo("d");
      assertThat(form.toasts()).containsExactly("b", "c");
      assertThat(heard)
          .containsExactly("Name=b USER", "Name=c SCRIPT", "Name=d OTHER", "Pin= USER");
    }
  }

  @Test
  void aPageCannotSetWhatItsUserCouldNot() {
    try (FormPage form =
        FormPage.of(
            """
            <Form %s>
              <FormItem label="Off" bindTo="off" enabled="false" required />
              <FormItem label="Fixed" bindTo="fixed" readOnly />
              <VStack displayWhen="false"><FormItem label="Unseen" bindTo="unseen" required /></VStack>
              <FormItem label="Text" bindTo="text" />
              <FormItem label="Box" bindTo="box" type="checkbox" />
              <FormItem label="File" bindTo="file" type="file" />
              <FormItem label="Own" bindTo="own"><Text>x</Text></FormItem>
              <Slider label="Level" bindTo="level" />
              <RadioGroup label="Pick" bindTo="pick">
                <Option value="a" /><Option value="b" enabled="false" />
              </RadioGroup>
            </Form>"""
                .formatted(TELL))) {
      Stream.of("Off", "Fixed", "Unseen", "Box", "File", "Own", "Level", "Pick")
          .forEach(label -> form.fill(label, "b"));
      form.fill("Text", Map.of("a", 1)).fill("Level", 11).fill("Level", 0.5).fill("Pick", "z");
      form.fill("File", List.of(Map.of("id", "x")));
      assertThat(form.page().drafts.log).isEmpty();
      assertThat(sent(form)).isEqualTo(FormPage.json("{'box': false, 'level': 0}"));
    }
  }

  @Test
  void hiddenFieldsAreNeitherRequiredNorSentUnlessTheySaySo() {
    try (FormPage form =
        FormPage.of(
            """
            <Form data="{{ more: true, given: 'g' }}" itemRequired %s>
              <FormItem label="More" bindTo="more" type="checkbox" required="false" />
              <Fragment when="{$data.more}">
                <FormItem label="Given" bindTo="given" />
                <FormItem label="Typed" bindTo="{'ty' + 'ped'}" minLength="5" />
                <FormItem label="Empty" bindTo="empty" />
                <FormItem label="Kept" bindTo="kept" keepWhenHidden />
              </Fragment>
            </Form>"""
                .formatted(TELL))) {
      form.fill("Typed", "t").fill("Kept", "k").save();
      assertThat(form.messages())
          .containsExactly("Enter at least 5 characters", "This field is required");
      assertThat(sent(form.fill("More", false)))
          .isEqualTo(FormPage.json("{'more': false, 'kept': 'k'}"));
    }
  }

  @Test
  void aListOfItemsAndAComponentOfTheAppsOwnAreFieldsToo() {
    try (FormPage form =
        new FormPage(
            TestPage.of(
                """
                <Form data="{{ phones: [{ number: '1' }], stars: 2 }}" %s>
                  <FormItem id="phones" bindTo="phones" type="items">
                    <FormItem label="Phone {$itemIndex}" bindTo="number" required />
                  </FormItem>
                  <Button label="Add" onClick="phones.addItem()" />
                  <Button label="Drop" onClick="phones.removeItem(0)" />
                  <Stars bindTo="stars" />
                </Form>"""
                    .formatted(TELL),
                "components/Stars.xmlui",
                """
                <Component name="Stars" var.count="{0}" method.value="count"
                  method.setValue="(v) => count = v">
                  <Button label="More" onClick="count++" />
                </Component>"""))) {
      form.click("Add").click("More").save();
      assertThat(form.messages()).containsExactly("This field is required");
      assertThat(sent(form.fill("Phone 1", "2").click("Drop")))
          .isEqualTo(FormPage.json("{'phones': [{'number': '2'}], 'stars': 3}"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          required | ` ` | x | This field is required
          minLength="2" maxLength="3" | abcd | `` | Enter between 2 and 3 characters
          type="number" minValue="1" | 0 | 1 | Enter a number of at least 1
          type="number" | 1x | -1.5e2 | Enter a number
          type="integer" | 1.5 | 2.0 | Enter a whole number
          type="integer" | 9007199254740993 | 12 | This number is too large
          type="integer" zeroOrPositive | -1 | 0 | Enter zero or more
          type="datePicker" | 2023-02-29 | 2024-02-29 | Enter a date as yyyy-MM-dd
          type="datePicker" maxValue="05/26/2024" | 2024-05-27 | 2024-05-26 | This date is not available
          pattern="email" | a@ | a@b | Not a valid email address
          pattern="phone" | abc | +1 (555) 12 | Not a valid phone number
          pattern="url" patternInvalidMessage="No" | ftp://a | https://a.b/c | No
          validator="iban" | GB82WEST12345698765433 | GB82WEST12345698765432 | Not a valid IBAN
          validator="creditCard" | 4111111111111112 | 4111 1111 1111 1111 | Not a valid card number
          regex="/^[a-c]+$/i" | d | ABC | This is not in the right format
          matchValue="x" | y | x | The values do not match
          onValidate="(v) => v == 'x'" | y | x | This value is not valid
          onValidate="(v) => { if (v != 'x') throw 'Broke' }" | y | x | Broke
          """)
  void aCheckStopsABadValueAndPassesAGoodOne(String rule, String bad, String good, String message) {
    try (FormPage form =
        FormPage.of("<Form %s><FormItem label='F' bindTo='f' %s /></Form>".formatted(TELL, rule))) {
      assertThat(form.fill("F", bad).messages()).isEmpty();
      assertThat(form.save().messages()).containsExactly(message);
      assertThat(form.toasts()).isEmpty();
      assertThat(form.page().effects).anyMatch(effect -> effect.name().equals("focus"));
      assertThat(form.fill("F", good).messages()).isEmpty();
      assertThat(form.save().toasts()).hasSize(1);
    }
  }

  @Test
  void theModeDecidesWhenAMessageShows() {
    try (FormPage form =
        FormPage.of(
            """
            <Form><Items data="{['errorLate', 'onChanged', 'onLostFocus']}">
              <FormItem label="{$item}" bindTo="{$item}" validationMode="{$item}" minLength="3"
                lengthInvalidMessage="{$item}" />
            </Items></Form>""")) {
      List<String> modes = List.of("errorLate", "onChanged", "onLostFocus");
      modes.forEach(mode -> form.fill(mode, "a"));
      assertThat(form.messages()).containsExactly("onChanged");
      modes.forEach(mode -> form.act(mode, "blur"));
      assertThat(form.messages()).isEqualTo(modes);
      modes.forEach(mode -> form.fill(mode, "ab"));
      assertThat(form.messages()).containsExactly("errorLate", "onChanged");
      modes.forEach(mode -> form.fill(mode, "abc").fill(mode, "ab"));
      assertThat(form.messages()).containsExactly("onChanged");
    }
  }

  @Test
  void aSlowCheckIsDebouncedAndItsAnswerForAnOldValueIgnored() {
    try (FormPage form =
        FormPage.of(
            """
            <Form %s><FormItem label="F" bindTo="f" required customValidationsDebounce="300"
              validationMode="onChanged"
              onValidate="(v) => { delay(50); return v == 'ok' ? null : v + ' is taken' }" />
            </Form>"""
                .formatted(TELL))) {
      form.fill("F", "a").fill("F", "ab");
      assertThat(form.page().requests.values()).containsExactly(new Request.Wait(300));
      form.page().elapse();
      form.fill("F", "abc").page().elapse();
      assertThat(form.messages()).isEmpty();
      form.page().elapse().elapse();
      assertThat(form.messages()).containsExactly("abc is taken");
      assertThat(form.fill("F", "ok").save().toasts()).isEmpty();
      form.page().elapse();
      assertThat(form.toasts()).containsExactly("{\"f\":\"ok\"}");
    }
  }
}
