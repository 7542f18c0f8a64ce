package dev.weft.server.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.AppUpdate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The server's part of dialogs, tabs, themes, notices and the behaviours. */
class LookTest {
  private static AppUpdate.AppNode first(TestPage page, String type) {
    return page.all().filter(node -> node.type().equals(type)).findFirst().orElseThrow();
  }

  private static void resize(TestPage page, String size) {
    page.act("", "display", Map.of("size", size, "tone", "light"));
  }

  @Test
  void aDialogsContentExistsOnlyWhileItIsOpenAndItsHandlerMayKeepItOpen() {
    try (TestPage page =
        TestPage.of(
            """
        <App var.tries="{0}">
          <Button label="Open" onClick="box.open({ name: 'fig' }, 2)" />
          <ModalDialog id="box" title="Edit {$param.name}" onClose="return ++tries > 1">
            <Text>{$param.name} {$params[1]}</Text>
            <Button label="Done" onClick="box.close(); toast($param.name)" />
          </ModalDialog>
        </App>""")) {
      assertThat(page.text()).isEmpty();
      page.click("Open");
      assertThat(first(page, "ModalDialog").props().path("title").asText()).isEqualTo("Edit fig");
      assertThat(page.act(first(page, "ModalDialog").id(), "dismiss").text()).isEqualTo("fig 2");
      assertThat(page.click("Done").text()).isEmpty();
      assertThat(page.toasts()).containsExactly("fig");
    }
  }

  @Test
  void aDialogWithWhenOpensEachTimeThatHolds() {
    try (TestPage page =
        TestPage.of(
            """
        <App var.shown="{false}">
          <Button label="Open" onClick="shown = true" />
          <ModalDialog when="{shown}" onClose="shown = false">Inside</ModalDialog>
        </App>""")) {
      for (int round = 0; round < 2; round++) {
        assertThat(page.click("Open").text()).isEqualTo("Inside");
        assertThat(page.act(first(page, "ModalDialog").id(), "dismiss").text()).isEmpty();
      }
    }
  }

  @Test
  void tabsFollowTheUserTheirMethodsAndTheirProperty() {
    try (TestPage page =
        TestPage.of(
            """
        <App var.at="{1}">
          <Button label="Back" onClick="tabs.prev()" />
          <Button label="Last" onClick="at = 9" />
          <Tabs id="tabs" activeTab="{at}" onDidChange="(index, id, label) => toast(label)">
            <Items data="{['a', 'b']}"><TabItem label="{$item}">{$item}</TabItem></Items>
            <TabItem label="locked" enabled="false">secret</TabItem>
            <TabItem label="d">
              <property name="headerTemplate"><Text when="{$header.isActive}">{$header.index}</Text></property>d</TabItem>
          </Tabs>
        </App>""")) {
      assertThat(page.text()).isEqualTo("b");
      assertThat(page.click("Back").text()).isEqualTo("a");
      String tabs = first(page, "Tabs").id();
      assertThat(page.act(tabs, "select", page.labelled("locked").id()).text()).isEqualTo("a");
      assertThat(page.act(tabs, "select", page.labelled("b").id()).text()).isEqualTo("b");
      assertThat(page.click("Last").text()).isEqualTo("3d");
      assertThat(page.toasts()).containsExactly("a", "b");
    }
  }

  @Test
  void theNearestSizeAtOrBelowTheWindowsDecidesWhen() {
    try (TestPage page =
        TestPage.of(
            """
        <App>
          <Text when-md="true">W</Text><Text when-md="false">N</Text>
          <Text when="false" when-sm="true" when-lg="false">M</Text><Text>{mediaSize.phone}</Text>
        </App>""")) {
      assertThat(page.text()).isEqualTo("Wfalse");
      resize(page, "md");
      assertThat(page.text()).isEqualTo("WMfalse");
      resize(page, "xs");
      assertThat(page.text()).isEqualTo("Ntrue");
    }
  }

  @Test
  void themesExtendEachOtherAndDifferByTone() {
    try (TestPage page =
        TestPage.of(
            """
        <App defaultTheme="sea">
          <Button label="Dark" onClick="toggleThemeTone()" />
          <Button label="Red" onClick="setTheme('xmlui-red')" />
          <Button label="Wrong" onClick="setTheme('moon')" />
          <Text>{getThemeVar('color-primary')} {getThemeVar('ink')}</Text>
          <Theme ink="pink"><Text>/{getThemeVar('$ink')}</Text></Theme>
        </App>""",
            "themes/sea.json",
            """
        { "extends": ["xmlui-cyan", "sea"], "themeVars": { "ink": "navy" },
          "tones": { "dark": { "themeVars": { "ink": "azure" } } } }""")) {
      assertThat(page.text()).isEqualTo("#0b7a91 navy/pink");
      assertThat(page.click("Dark").text()).isEqualTo("#0b7a91 azure/pink");
      assertThat(page.click("Red").text()).isEqualTo("#c9323a $ink/pink");
      assertThat(page.click("Wrong").errors()).singleElement().asString().contains("'moon'", "sea");
    }
  }

  @Test
  void aTopicReachesThoseWhoSubscribeAndACircleIsAnError() {
    try (TestPage page =
        TestPage.of(
            """
        <App var.heard="">
          <Button label="Tell" onClick="publishTopic('b', 7)" />
          <Button label="Echo" onClick="publishTopic('echo')" subscribeToTopic="echo" onTopicReceived="publishTopic('echo')" />
          <Text subscribeToTopic="{['a', 'b']}" onTopicReceived="(topic, data) => heard += topic + data">{heard}</Text>
          <Text when="false" subscribeToTopic="b" onTopicReceived="heard += 'absent'" />
        </App>""")) {
      assertThat(page.click("Tell").text()).isEqualTo("b7");
      assertThat(page.click("Echo").errors()).singleElement().asString().contains("circle");
    }
  }

  @Test
  void oneToastFollowsWorkToItsEnd() {
    try (TestPage page =
        TestPage.of(
            """
        <App>
          <script>function fail() { delay(5); throw 'no room'; }</script>
          <Button label="Save" onClick="toast.promise(delay(5), { loading: 'Saving', success: 'Saved' })" />
          <Button label="Fail" onClick="try { toast.promise(fail, { error: (e) => 'Oh: ' + e.message }) } catch (e) { toast('caught') }" />
        </App>""")) {
      assertThat(page.click("Save").toasts()).containsExactly("Saving");
      assertThat(page.elapse().click("Fail").elapse().toasts())
          .containsExactly("Saving", "Saved", "Working…", "Oh: no room", "caught");
      assertThat(page.effects.stream().map(effect -> effect.details().path("id").asInt()))
          .containsExactly(1, 1, 2, 2, 3);
    }
  }

  @Test
  void aQuestionWithButtonsGivesTheChosenValue() {
    try (TestPage page =
        TestPage.of(
            """
        <App>
          <Button label="Ask" onClick="toast(confirm({ buttons: [{ label: 'A', value: 'a' }, { label: 'B', value: 'b' }] }))" />
        </App>""")) {
      page.click("Ask").act("", "answer", 1, true, 1).click("Ask").act("", "answer", 3, true, 9);
      assertThat(page.toasts()).containsExactly("b", "false");
    }
  }

  @Test
  void aTimerTicksWhileEnabledAndAListenerHearsChangesInsideAValue() {
    try (TestPage page =
        TestPage.of(
            """
        <App var.seen="{[]}">
          <Timer enabled="{seen.length < 2}" onTick="seen.push(1)" />
          <ChangeListener listenTo="{seen}" onDidChange="(e) => toast(e.prevValue.length + '>' + e.newValue.length)" />
        </App>""")) {
      assertThat(page.elapse().elapse().toasts()).containsExactly("0>1", "1>2");
      assertThat(page.requests).isEmpty();
    }
  }

  @Test
  void onlyAComponentWithNoLabelOfItsOwnGetsACaption() {
    try (TestPage page = TestPage.of("<App><Button label='own' /><Avatar label='given' /></App>")) {
      List<String> captions =
          page.all()
              .flatMap(node -> node.props().findValuesAsText("captionText").stream())
              .toList();
      assertThat(captions).containsExactly("given");
    }
  }

  @Test
  void anAppThatIsDeniedSendsNoLogoAndRunsNoHandler() {
    try (TestPage page =
        TestPage.of(
            """
        <App rights="8" label="secret" onReady="toast('secret')">
          <property name="logoTemplate"><Text>secret</Text></property>
        </App>""")) {
      assertThat(page.nodes.values() + " " + page.effects).doesNotContain("secret");
    }
  }
}
