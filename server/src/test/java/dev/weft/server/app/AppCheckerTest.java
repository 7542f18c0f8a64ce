package dev.weft.server.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.app.components.Library;
import dev.weft.server.app.source.AppLoader;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class AppCheckerTest {
  private static List<AppChecker.Finding> check(String main) {
    return AppChecker.check(
        AppLoader.compile("test", Map.of("Main.xmlui", main)), Library.VOCABULARY);
  }

  @Test
  void unknownNamesAreWarningsAndBadSyntaxIsAnError() {
    String main =
        """
        <App var.count="{0}">
          <Button lable="x" onClik="cont++" aria-label="fine"/>
          <Button onClick="let a = 1 2"/>
          <script>const x = 1</script>
        </App>""";
    assertThat(check(main))
        .extracting(
            each -> each.isError() + " " + each.mistake().line() + " " + each.mistake().message())
        .containsExactly(
            "false 2 <Button> has no property 'lable'. Did you mean 'label'?",
            "false 2 <Button> has no event 'clik'. Did you mean 'click'?",
            "false 2 Nothing here is named 'cont'. Did you mean 'count'?",
            "true 3 '2' does not fit here. Is a value, an operator or a bracket missing before it?",
            "true 4 Only 'var' and 'function' may stand at the top of a script. Move this into a function.");
  }

  @Provide
  Arbitrary<String> scraps() {
    String scraps =
        "{ } ( ) [ ] ` ${ ' / => , ; : ? . ... = ++ - a 1 of in async await function for if else new"
            + " let var return switch case try catch \n \\ < > </ /> <A <script> </script> &lt; \" 😀";
    return Arbitraries.of(scraps.split(" ", -1))
        .list()
        .ofMaxSize(14)
        .map(all -> String.join(" ", all));
  }

  @Property(seed = "8", tries = 1500)
  void noTextMakesTheCompilerThrow(@ForAll("scraps") String scrap) {
    for (String frame : List.of("%s", "<App onClick=\"%s\"/>", "<App>{%s}</App>")) {
      assertThat(check(frame.replace("%s", scrap)))
          .allMatch(found -> found.mistake().line() >= 1 && !found.mistake().message().isEmpty());
    }
  }
}
