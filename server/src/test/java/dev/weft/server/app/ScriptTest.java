package dev.weft.server.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.app.components.Library;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptTest {
  private static TestPage handling(String script) {
    String button = "<Button label='go'><event name='click'><![CDATA[%s]]></event></Button>";
    return TestPage.of("<App var.r='{0}'>{r}" + button.formatted(script) + "</App>").click("go");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "⇒",
      quoteCharacter = '§',
      textBlock =
          """
          r = nobody.a.b[0].c() ?? 'none'                                        ⇒ none
          r = null ?? 0 || 2 ** 3 ** 2 - -1                                      ⇒ 513
          const { a = 1, b: [, c], ...o } = { b: [2, 3], d: 4 }; r = a + c + o.d ⇒ 8
          let a = 1, b = 2; [a, b] = [b, a]; r = `${a}{${`${b}`}}`               ⇒ 2{1}
          r = f(3); function f(n, m = 2) { return n < 1 ? m : n * f(n - 1) }     ⇒ 12
          r = ({ default: 1, new: 2, f() { return this.new } }).f()              ⇒ 2
          for (const k in { a: 1 }) r += k; for (r of [r + 'b']) {}              ⇒ 0ab
          for (var i = 0; i < 9; i++) { if (i % 2) continue; else r++ } r += i   ⇒ 14
          switch (2) { case 1: r = 1; case 2: { r = r ? { a: 1 } : 7 } break; default: r = 9 } ⇒ 7
          try { throw new Error('x') } catch (e) { r = e.message } finally { r += '!' } ⇒ x!
          r = /[/]a\\/{1}/.test('/a/') + ' ' + 6 / 2 / 3                          ⇒ true 1
          const f = async (x) => await x; r = f(4) + (async y => y)(1)           ⇒ 5
          r = [3, 1].toSorted(function (a, b) { return Math.sign(a - b) }).map(String).join() ⇒ 1,3
          r = new Intl.NumberFormat('en').format(1200) + new Map([[1, 2]]).get(1) ⇒ 1,2002
          r = [1, 2, 3].reduce((a, b) => Math.max(a, b)) + [5, 6].findIndex(n => Math.abs(n) > 5) ⇒ 4
          r = true ?.5 : 1; do r++; while (r < 3)                                ⇒ 3.5
          r = new Date().toISOString() + isToday('2027-03-10') + smartFormatDate() ⇒ 2027-03-10T12:00:00.000Ztrue-
          r = new Date().toLocaleDateString() + ' ' + new Intl.DateTimeFormat().format(new Date()) ⇒ 3/10/2027 3/10/2027
          r = (1200.5).toLocaleString() + ' ' + Intl.NumberFormat('de').format(1200.5) ⇒ 1,200.5 1.200,5
          r = typeof window + typeof eval + typeof Java + typeof globalThis      ⇒ undefinedundefinedundefinedundefined
          let a = 1↵let b = a↵++b↵if (a)↵  r = b↵else↵  r = 0↵r = [r]↵  .concat(a)↵  .join() ⇒ 2,1
          const f = () => { return↵5 }↵r = String(f())                           ⇒ undefined
          if (r) r = 1 else r = 2; if (!r) r++↵else r--                          ⇒ 1
          const { a, b = 2 } = nobody.user, [c] = nobody; r = [a, b, c].join()   ⇒ ,2,
          const all = [1, 2]; all.forEach(n => all.push(Math.abs(n))); r = all.join() ⇒ 1,2,1,2
          const f = n => m => () => Math.max(n, m); r = [1, 5].map(n => f(n)(3)()).join() ⇒ 3,5
          Math.abs(-1).then(n => n + 1).catch(e => 9).then(n => r = n).finally(() => r += '!') ⇒ 2!
          r = JSON.parse('{').then(() => 1).catch(e => e.name)                   ⇒ SyntaxError
          { () => r = 'called' }                                                 ⇒ called
          """)
  void scriptMeansWhatJavaScriptDoes(String script, String result) {
    try (TestPage page = handling(script.replace('↵', '\n'))) {
      assertThat(page.errors()).isEmpty();
      assertThat(page.text()).isEqualTo(result);
    }
  }

  @Test
  void aHandlerWaitsForEachCallEvenInsideCallbacks() {
    try (TestPage page = handling("[1, 2].forEach(n => { delay(5); r = n }); toast('r is ' + r)")) {
      assertThat(page.text()).isEqualTo("0");
      assertThat(page.elapse().text()).isEqualTo("1");
      assertThat(page.elapse().toasts()).containsExactly("r is 2");
    }
  }

  @Test
  void aWaitInsideALoopAndATryKeepsItsPlace() {
    String script =
        """
        for (const n of [1, 2]) {
          try { delay(5); if (n > 1) throw new Error('!'); r += n }
          catch (error) { r += error.message }
          finally { r += '.' }
        }
        delay(5).then(() => toast(r))""";
    try (TestPage page = handling(script)) {
      assertThat(page.elapse().text()).isEqualTo("1.");
      assertThat(page.elapse().toasts()).isEmpty();
      assertThat(page.elapse().toasts()).containsExactly("1.!.");
    }
  }

  @Test
  void anErrorNamesTheStatementThatFailed() {
    String main = "<App><Button label='go' onClick='delay(1); outer()'/></App>";
    try (TestPage page =
        TestPage.of(main, "Main.xmlui.xs", "function outer() {\n  1\n  missing()\n}")) {
      assertThat(page.click("go").elapse().errors())
          .containsExactly("Main.xmlui.xs:3:3 'missing' is not defined.");
    }
  }

  @Test
  void aBindingHasNoSideEffects() {
    try (TestPage page =
        TestPage.of(
            "<App var.n='{0}' var.c='{c}'><Fragment>{n++}</Fragment>{delay(1)}<Fragment>{c}</Fragment></App>")) {
      assertThat(page.text()).contains("cannot assign to 'n'", "cannot wait", "depends on itself");
    }
  }

  @Test
  void aRunawayBindingBreaksOnlyItsOwnComponent() {
    String main =
        """
        <App var.n="{0}" var.spin="{(() => { while (true) try { for (;;); } catch {} })()}">
          <Items data="{[1, 2, 3]}">{spin}</Items>
          <Fragment>n is {n}</Fragment><Button label="go" onClick="n++"/>
        </App>""";
    try (TestPage page =
        TestPage.of(main, "config.json", "{\"appGlobals\":{\"syncExecutionTimeout\":100}}")) {
      assertThat(page.click("go").text()).contains("stopped after 100 ms").endsWith("n is 1");
    }
  }

  @Test
  void aRunawayHandlerIsStoppedAndThePageGoesOn() {
    String main =
        "<App var.n='{0}'>{n}<Button label='spin' onClick='delay(1); while (true) {}'/><Button label='go' onClick='n++'/></App>";
    try (TestPage page =
        TestPage.of(main, "config.json", "{\"appGlobals\":{\"syncExecutionTimeout\":40}}")) {
      assertThat(page.click("spin").elapse().errors())
          .singleElement()
          .asString()
          .contains("was stopped");
      assertThat(page.click("go").text()).isEqualTo("1");
    }
  }

  @Test
  void endlessRecursionIsAnError() {
    try (TestPage page = handling("const f = () => f(); f()")) {
      assertThat(page.errors()).singleElement().asString().contains("stack");
    }
  }

  @Test
  void everyDocumentedGlobalExists() {
    try (TestPage page = TestPage.of("<App/>", "config.json", "{\"appGlobals\":{}}")) {
      Set<String> documented = new HashSet<>();
      Library.VOCABULARY
          .globals()
          .keySet()
          .forEach(each -> documented.add(each.replaceFirst("[(.].*", "")));
      assertThat(documented)
          .containsAll(page.session.sandbox().helpers().getMemberKeys())
          .allMatch(name -> !page.session.sandbox().of(page.session.globals().get(name)).isNull());
    }
  }
}
