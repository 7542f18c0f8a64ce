package dev.weft.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class TypeScriptTypesTest {
  private static final Path GENERATED = Path.of("../client-js/src/protocol.ts");

  @Test
  void theClientsTypesMatchTheRecords() throws Exception {
    String expected = TypeScriptGenerator.generate();
    if (Boolean.getBoolean("weft.generate")) {
      Files.writeString(GENERATED, expected);
    }
    assertThat(Files.readString(GENERATED)).as("run ops/generate-types").isEqualTo(expected);
  }
}
