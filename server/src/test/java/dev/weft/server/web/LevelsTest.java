package dev.weft.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import dev.weft.protocol.AccessCommand;
import dev.weft.protocol.AppRequest;
import dev.weft.protocol.ClientMessage;
import dev.weft.protocol.Command;
import dev.weft.protocol.Internal;
import dev.weft.protocol.Json;
import dev.weft.protocol.Needs;
import dev.weft.protocol.Rights;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Walks every route, socket message and command, so that none can be added without a level. */
@ExtendWith(SharedNode.class)
class LevelsTest {
  /** Each serves no data, or checks a password, a ticket or an invitation of its own. */
  private static final Set<String> WITHOUT_TOKEN =
      Set.of(
          "GET /healthz",
          "GET /readyz",
          "GET /",
          "GET /grids/:id",
          "GET /admin/:part",
          "GET /invitation",
          "GET /inspector",
          "GET /drafts/:id",
          "GET /apps/:name/.recorded",
          "GET /assets/:file",
          "GET /apps/:name",
          "GET /apps/:name/*",
          "GET /api/download",
          "POST /api/files",
          "GET /api/files/:id/:name",
          "GET /api/auth",
          "POST /api/auth/sign-in",
          "POST /api/auth/invitation",
          "GET /auth/sso",
          "GET /auth/callback");

  private final TestNode server;
  private final List<DeclaredRoute> guarded;

  LevelsTest(TestNode server) {
    this.server = server;
    guarded =
        server.node.declaredRoutes().stream()
            .filter(route -> route.level() != Needs.NOTHING)
            .toList();
  }

  private int statusOf(DeclaredRoute route, String grid, String token) {
    String path = route.path().replace(":id", grid).replaceAll(":\\w+|\\*", "x");
    return server
        .request(token, route.method(), path, route.method().equals("GET") ? null : "{}")
        .status();
  }

  @Test
  void onlyTheListedRoutesNeedNoToken() {
    assertThat(server.node.declaredRoutes())
        .filteredOn(route -> route.level() == Needs.NOTHING)
        .extracting(route -> route.method() + " " + route.path())
        .containsExactlyInAnyOrderElementsOf(WITHOUT_TOKEN);
  }

  @Test
  void everyOtherRouteRefusesBelowItsLevel() {
    String grid = server.importCsv("a\n1\n");
    assertThat(guarded).hasSizeGreaterThan(30);
    for (DeclaredRoute route : guarded) {
      assertThat(statusOf(route, grid, null)).as("%s with no token", route).isEqualTo(401);
      if (route.level() > Rights.NONE) {
        String below = TestNode.token("low", route.level() - 1);
        assertThat(statusOf(route, grid, below)).as("%s below", route).isEqualTo(403);
      }
    }
  }

  @Test
  void noRouteIsRegisteredPastTheTable() {
    JavaClasses source =
        new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.weft.server.web");
    ArchRuleDefinition.noClasses()
        .that()
        .doNotBelongToAnyOf(Routes.class)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(io.vertx.ext.web.Router.class)
        .check(source);
  }

  @Test
  void everySocketMessageDeclaresALevel() {
    List<Class<?>> messages =
        Stream.of(ClientMessage.class, AppRequest.class)
            .flatMap(family -> Json.variantsOf(family).stream())
            .toList();

    assertThat(messages).allMatch(message -> message.isAnnotationPresent(Needs.class));
    assertThat(Json.variantsOf(ClientMessage.class))
        .filteredOn(message -> message.getAnnotation(Needs.class).value() == Needs.NOTHING)
        .containsExactly(ClientMessage.Hello.class);
  }

  @Test
  void everyCommandIsRefusedToAReader() throws ReflectiveOperationException {
    for (Class<?> type : Json.variantsOf(Command.class)) {
      Class<?>[] parts =
          Stream.of(type.getRecordComponents())
              .map(RecordComponent::getType)
              .toArray(Class<?>[]::new);
      Object[] blanks =
          Stream.of(parts).map(part -> Array.get(Array.newInstance(part, 1), 0)).toArray();
      Command command = (Command) type.getConstructor(parts).newInstance(blanks);

      assertThat(command.rights()).as(type.getSimpleName()).isGreaterThan(Rights.READ);
    }
    assertThat(Json.variantsOf(AccessCommand.class))
        .allMatch(type -> type.isAnnotationPresent(Internal.class));
  }
}
