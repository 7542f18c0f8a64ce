package dev.weft.server.app.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Http;
import dev.weft.server.web.TestNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeederTest {
  private static void write(Path data, String app, String file, String text) throws IOException {
    Path folder = Files.createDirectories(TestNode.appsIn(data).resolve(app).resolve("data"));
    Files.writeString(folder.resolveSibling("Main.xmlui"), "<App/>");
    Files.writeString(folder.resolve(file), text);
  }

  @Test
  void filesThatRaceForANameMakeOneGridBeforeTheNodeIsReady(@TempDir Path data) throws IOException {
    for (String app : List.of("one", "two", "three")) {
      write(data, app, "tools.csv", "name,count\nsaw,1\n");
    }
    write(data, "one", "empty.csv", "");
    try (TestNode node = new TestNode(data)) {
      assertThat(node.get("/api/data/tools").text())
          .isEqualTo("[{\"id\":1,\"name\":\"saw\",\"count\":1}]");
      assertThat(node.get("/api/grids").as(Http.GridList.class).grids())
          .extracting(Http.GridInfo::name)
          .containsOnlyOnce("tools")
          .doesNotContain("contacts");
    }
  }
}
