package dev.weft.server.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class SessionSealTest {
  @Test
  void onlyTheSessionsIdOpensWhatTheClusterKeeps() {
    SessionSeal seal = new SessionSeal("the-id");
    byte[] sealed = seal.seal("hush".getBytes(UTF_8));
    assertThat(seal.name() + new String(sealed, UTF_8)).doesNotContain("hush", "the-id");
    assertThat(new SessionSeal("the-id").open(sealed)).asString(UTF_8).isEqualTo("hush");
    assertThatThrownBy(() -> new SessionSeal(seal.name()).open(sealed))
        .isInstanceOf(IllegalStateException.class);
  }
}
