package dev.weft.server.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.Json;
import dev.weft.protocol.Rights;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SigningInTest {
  private static final Map<String, String> FILES =
      Map.of(
          "Main.xmlui", "<App><Pages><Page url='/' rights='8'>Plans</Page></Pages></App>",
          "components/Sorry.xmlui",
              "<Component name='Sorry'><Button label='Leave' onClick='logoff()'/></Component>",
          "config.json", "{\"unauthorizedPage\": \"Sorry\"}");

  @Test
  void theAppsOwnPageStandsInForOneThatIsDenied() {
    try (TestPage denied = new TestPage(FILES, Rights.EDIT, null);
        TestPage allowed = new TestPage(FILES, Rights.BUILD, null)) {
      assertThat(Json.text(denied.nodes)).contains("instead").doesNotContain("Plans");
      assertThat(denied.nodes.get("").type()).isEqualTo(Vocabulary.ROOT);
      assertThat(denied.click("Leave").effects)
          .extracting(AppUpdate.AppEffect::name)
          .contains("logoff");
      assertThat(Json.text(allowed.nodes)).contains("Plans").doesNotContain("Leave");
    }
  }
}
