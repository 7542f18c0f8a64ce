package dev.weft.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.server.rules.Presets;
import dev.weft.server.rules.Rules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Checks formatting rules. There is no grid, so any name will do for a column or a source. */
record RulesChecker(Presets presets) implements Checker {
  @Override
  public String kind() {
    return "a .rules file";
  }

  @Override
  public boolean takes(Path path) {
    return InputFiles.nameOf(path).toLowerCase(Locale.ROOT).endsWith(".rules")
        && !Files.isDirectory(path);
  }

  @Override
  public List<Finding> check(Path path) throws IOException {
    String source = new String(Files.readAllBytes(path), UTF_8).replaceFirst("^\uFEFF", "");
    return Rules.checkWithoutGrid(source, presets).stream()
        .map(
            mistake -> new Finding(path, mistake.line(), mistake.column(), true, mistake.message()))
        .toList();
  }
}
