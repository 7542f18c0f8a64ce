package dev.weft.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.server.web.SharedNode;
import dev.weft.server.web.TestNode;
import dev.weft.server.web.Workbooks;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PrintWriter;
import java.io.SequenceInputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

@ExtendWith(SharedNode.class)
class FileCommandsTest {
  private final TestNode server;
  private final String name = UUID.randomUUID().toString();
  @TempDir Path folder;

  private record Run(int status, String out, String errors) {}

  FileCommandsTest(TestNode server) {
    this.server = server;
  }

  private Run weft(String... arguments) {
    Map<String, String> environment =
        Map.of("WEFT_URL", server.url(), "WEFT_TOKEN", TestNode.ADMIN);
    CommandLine weft = Main.commandLine();
    weft.getSubcommands().get("import").<ImportCommand>getCommand().environment = environment;
    weft.getSubcommands().get("export").<ExportCommand>getCommand().environment = environment;
    StringWriter out = new StringWriter();
    StringWriter errors = new StringWriter();
    int status =
        weft.setOut(new PrintWriter(out)).setErr(new PrintWriter(errors)).execute(arguments);
    return new Run(status, out.toString(), errors.toString());
  }

  private String succeeds(String... arguments) {
    Run run = weft(arguments);
    assertThat(run.status()).as(run.errors()).isZero();
    return run.out();
  }

  private String fails(String... arguments) {
    Run run = weft(arguments);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    return run.errors();
  }

  private String file(String content) throws IOException {
    return Files.writeString(folder.resolve("in.csv"), content).toString();
  }

  @Test
  void inspectTakesOverrides() throws IOException {
    String file = file("12 04/07/2024\n");
    assertThat(
            succeeds(
                "inspect",
                file,
                "--no-header",
                "--separator=space",
                "--date-order=mdy",
                "--type=column_1=text"))
        .contains("\"rows\":[[\"12\",\"2024-04-07\"]]");
    assertThat(fails("inspect", file, "--type=a=money")).contains("'a=money'", "integer");
  }

  @Test
  void aFileIsImportedUpdatedAndExportedAsAView() throws IOException {
    succeeds(
        "import",
        file("a=b;count\n1;5\n2;6\n3;0\n"),
        "--name",
        name,
        "--separator=;",
        "--type=a=b=text");
    assertThat(succeeds("import", file("a=b,count\n2,9\n04,7\n"), "--into", name, "--key=a=b"))
        .contains("\"added\":1,\"updated\":1");

    Path json = folder.resolve("out.json");
    succeeds(
        "export",
        name,
        "-o",
        json.toString(),
        "--filter=col.count > 0",
        "--sort=count:desc",
        "--column=a=b");
    assertThat(Files.readString(json))
        .isEqualToIgnoringWhitespace("[{\"a=b\":\"2\"},{\"a=b\":\"04\"},{\"a=b\":\"1\"}]");
    succeeds("export", name, "-o", json.toString(), "--format=csv", "--search=04");
    assertThat(Files.readString(json)).endsWith("count\r\n04,7\r\n");
  }

  @Test
  void allSheetsAreImported() throws IOException {
    Path book =
        Files.write(folder.resolve(name + ".xlsx"), Workbooks.of("In", "a\nb", "Out", "c\nd"));
    assertThat(succeeds("import", book.toString(), "--all-sheets"))
        .contains(name + " - In", name + " - Out");
  }

  @Test
  void aRefusedImportSaysWhy() throws IOException {
    assertThat(fails("import", file(""), "--name", name)).contains("empty");
    assertThat(fails("import", file("a\n1\n"), "--key=a")).contains("--into");
    assertThat(fails("import", file("a\n1\n"), "--into", name)).contains("No grid");
  }

  @Test
  void aFailedExportLeavesTheOldFileAndNoOther() throws IOException {
    String grid = server.importCsv("a\n1\n");
    Path old = Path.of(file("old"));
    assertThat(fails("export", grid, "-o", old.toString(), "--filter=col.b > 1")).contains("'b'");
    assertThat(fails("export", grid, "-o", old.toString(), "--sort=b")).contains("'b'");
    InputStream torn =
        new SequenceInputStream(new ByteArrayInputStream(new byte[100]), new PipedInputStream());
    assertThatThrownBy(() -> OutputFile.write(torn::transferTo, old))
        .isInstanceOf(IOException.class);

    assertThat(old).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("in.csv");
  }
}
