package dev.weft.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();

  private int check(Object... arguments) {
    String[] line =
        Stream.concat(Stream.of("check"), Stream.of(arguments).map(Object::toString))
            .toArray(String[]::new);
    return Main.commandLine().setOut(new PrintWriter(out)).execute(line);
  }

  @Test
  void soundRulesPassInSilenceWithTheWorkspacesPresets() throws IOException {
    Path rules =
        Files.writeString(folder.resolve("a.rules"), "\uFEFFcolumn any:\r\n  style(\"late\")\r\n");
    Path presets =
        Files.writeString(
            folder.resolve("p.json"),
            "{\"styles\": {\"late\": {\"color\": \"red\"}}, \"formats\": {}}");

    assertThat(check("--presets", presets, rules)).isZero();
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void everyMistakeInAFolderHasItsPlace() throws IOException {
    Path rules = Files.createDirectory(folder.resolve("inner")).resolve("b.rules");
    Files.writeString(rules, "column a:\n  style(\"eror\")\nrow x:\n  style(bold=True)\n");
    Path other = Files.writeString(folder.resolve("notes.txt"), "");

    assertThat(check(folder, other, folder.resolve("gone.rules"))).isOne();
    assertThat(out.toString().lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .startsWith(rules + ":2:9: error: ")
                    .endsWith("Did you mean 'error'?"),
            line -> assertThat(line).startsWith(rules + ":3:5: error: "),
            line -> assertThat(line).startsWith(other + ":1:1: error: nothing to check"),
            line -> assertThat(line).contains("gone.rules:1:1: error: no such file"));
  }
}
