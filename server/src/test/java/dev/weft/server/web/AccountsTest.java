package dev.weft.server.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.Accounts;
import dev.weft.protocol.Code;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Rights;
import dev.weft.protocol.ServerMessage;
import dev.weft.server.auth.Identity;
import dev.weft.server.auth.SignInThrottle;
import dev.weft.server.auth.Tokens;
import dev.weft.server.grid.Commands;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Accounts, from the first start to being shut out. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AccountsTest {
  private static final String PASSWORD = "correct horse battery";

  private TestNode server;

  @BeforeAll
  void start(@TempDir Path folder) {
    server = new TestNode(folder);
  }

  @AfterAll
  void stop() {
    server.close();
  }

  private TestNode.Reply signIn(String user, String password) {
    return server.request(
        null, "POST", "/api/auth/sign-in", new Accounts.SignInRequest(user, password));
  }

  private TestNode.Reply accept(Accounts.Invitation invitation, String password) {
    String secret = invitation.url().replaceFirst(".*#invitation=", "");
    return server.request(
        null,
        "POST",
        "/api/auth/invitation",
        new Accounts.InvitationRequest(secret, null, password));
  }

  private Accounts.Invitation invite(String user, int rights) {
    return server
        .post("/api/users", new Accounts.InviteRequest(user, null, rights))
        .as(Accounts.Invitation.class);
  }

  private String join(String user, int rights) {
    return accept(invite(user, rights), PASSWORD).as(Accounts.SignedIn.class).token();
  }

  private TestNode.Reply list(String token) {
    return server.request(token, "GET", "/api/grids", null);
  }

  @Test
  void theFirstStartLinkEndsWhenTheAdministratorHasAPassword() {
    String link = server.node.firstStartToken().orElseThrow();
    Accounts.SetUpRequest request = new Accounts.SetUpRequest("root", "Root", PASSWORD);
    String session =
        server
            .request(link, "POST", "/api/auth/set-up", request)
            .as(Accounts.SignedIn.class)
            .token();

    list(link).isError(Code.UNAUTHORIZED, "first-start");
    assertThat(server.node.firstStartToken()).isEmpty();
    server.request(session, "POST", "/api/auth/set-up", request).isError(Code.CONFLICT, "already");
    server
        .request(session, "POST", "/api/users/root", Map.of("rights", 1))
        .isError(Code.CONFLICT, "another administrator");
    server.request(session, "GET", "/metrics", null).isOk();

    // The old link may be in a log. It stays void even when no administrator is left.
    server.post("/api/users/root/invitation", "{}").isOk();
    list(link).isError(Code.UNAUTHORIZED, "first-start");
    list(server.node.firstStartToken().orElseThrow()).isOk();
  }

  @Test
  void anInvitationWorksOnceAndEachSessionEndsByItself() {
    Accounts.Invitation invitation = invite("Ann@example.com", Rights.EDIT);
    list(invitation.url().replaceFirst(".*=", "")).isError(Code.UNAUTHORIZED, "not valid");
    accept(invitation, "short").isError(Code.INVALID, "10 to");
    String first = accept(invitation, PASSWORD).as(Accounts.SignedIn.class).token();
    accept(invitation, PASSWORD).isError(Code.UNAUTHORIZED, "been used");
    String second = signIn("ann@example.com", PASSWORD).as(Accounts.SignedIn.class).token();

    server.request(first, "POST", "/api/auth/sign-out", "{}").as(Map.class);
    list(first).isError(Code.UNAUTHORIZED, "signed out");
    server
        .request(second, "POST", "/api/auth/password", new Accounts.PasswordChange("no", PASSWORD))
        .isError(Code.FORBIDDEN, "current password");
    Accounts.PasswordChange change = new Accounts.PasswordChange(PASSWORD, "another few words");
    String third =
        server
            .request(second, "POST", "/api/auth/password", change)
            .as(Accounts.SignedIn.class)
            .token();
    list(second).isError(Code.UNAUTHORIZED, "signed out");
    list(third).as(Http.GridList.class);

    assertThat(server.get("/api/audit").text())
        .contains("Invited Ann@example.com as editor (4)", "Signed in from 127.0.0.1", "Signed out")
        .doesNotContain("pbkdf2");
    for (String route : List.of("events", "log")) {
      server.get("/api/docs/access/" + route).isError(Code.NOT_FOUND, "no document");
    }
    server
        .post("/api/docs/access/history", Map.of("type", "timeline"))
        .isError(Code.NOT_FOUND, "no document");
  }

  @Test
  void wrongPasswordsAreThrottledAndRevealNoNames() {
    invite("bob", Rights.READ);
    assertThat(signIn("bob", "wrong").text())
        .isEqualTo(signIn("nobody", "wrong").text())
        .contains("unauthorized");
    assertThat(server.get("/api/audit").text()).doesNotContain("nobody");

    SignInThrottle throttle = new SignInThrottle();
    IntStream.range(0, 10).forEach(attempt -> throttle.attempt("bob", "here", 0));
    assertThatThrownBy(() -> throttle.attempt("BOB", "here", 0)).hasMessageContaining("Too many");
    throttle.attempt("bob", "elsewhere", 0);
    throttle.attempt("bob", "here", Duration.ofMinutes(2).toMillis());
    signIn("x".repeat(20_000), "wrong").isError(Code.TOO_LARGE, "at most");
  }

  @Test
  void loweringAndDisablingReachOpenSocketsAndEveryToken() {
    String session = join("cat", Rights.BUILD);
    server.request(session, "GET", "/metrics", null).isError(Code.FORBIDDEN, "for scripts");
    String grid = server.importCsv("a\n1\n");
    try (TestSocket socket = server.connect(session)) {
      server.post("/api/users/cat", Map.of("rights", 1)).as(Accounts.AccountInfo.class);
      assertThat(socket.closeCode).succeedsWithin(TestSocket.PATIENCE).isEqualTo(1012);
    }
    try (TestSocket socket = server.connect(TestNode.token("cat", Rights.BUILD))) {
      assertThat(Json.text(socket.command(grid, "1", Commands.setCell(1, "c1", 2))))
          .contains("forbidden");
      server.post("/api/users/cat", Map.of("disabled", true)).as(Accounts.AccountInfo.class);
      assertThat(socket.closeCode).succeedsWithin(TestSocket.PATIENCE).isEqualTo(1008);
    }
    signIn("cat", PASSWORD).isError(Code.UNAUTHORIZED, "name or the password");
    server.post("/api/users/cat", Map.of("disabled", false)).as(Accounts.AccountInfo.class);
    list(session).isError(Code.UNAUTHORIZED, "signed out");
  }

  @Test
  void aScriptsTokenCanBeRevoked() {
    Accounts.IssuedToken issued =
        server
            .post("/api/tokens", new Accounts.TokenRequest("Nightly", "sync", 1, 7))
            .as(Accounts.IssuedToken.class);
    list(issued.token()).as(Http.GridList.class);
    server.request(issued.token(), "GET", "/metrics", null).isOk();
    assertThat(server.get("/api/tokens").text()).contains("Nightly").doesNotContain(issued.token());

    server.post("/api/tokens/" + issued.info().id() + "/revoke", "{}").as(Http.Receipt.class);
    list(issued.token()).isError(Code.UNAUTHORIZED, "revoked");
  }

  @Test
  void onlyASessionIsRenewedByHeaderAndOnTheSocket() {
    String fresh = join("dan", Rights.EDIT);
    Tokens tokens = server.node.tokens();
    Identity identity = tokens.identify(fresh);
    String aging = tokens.issue(identity.user(), Duration.ofMinutes(5), identity.claims());

    assertThat(list(fresh).headers().firstValue("Authorization")).isEmpty();
    assertThat(list(TestNode.token("dan", 4)).headers().firstValue("Authorization")).isEmpty();
    String renewed =
        list(aging).headers().firstValue("Authorization").orElseThrow().replace("Bearer ", "");
    assertThat(tokens.identify(renewed).expires()).isAfter(Instant.now().plus(Duration.ofDays(2)));
    try (TestSocket socket = server.connect(aging)) {
      String onSocket = ((ServerMessage.TokenRenewed) socket.next()).token();
      server.request(aging, "POST", "/api/auth/sign-out", "{}").as(Map.class);
      list(onSocket).isError(Code.UNAUTHORIZED, "signed out");
    }
  }
}
