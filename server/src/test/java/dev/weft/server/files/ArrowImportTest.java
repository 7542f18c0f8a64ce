package dev.weft.server.files;

import static dev.weft.server.files.Imports.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.table.Tables;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.channels.Channels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.arrow.compression.CommonsCompressionFactory;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.Float4Vector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.TimeStampMicroTZVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.compression.CompressionUtil.CodecType;
import org.apache.arrow.vector.compression.NoCompressionCodec;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.dictionary.DictionaryProvider.MapDictionaryProvider;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.message.IpcOption;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ArrowImportTest {
  /** One row, in types that Weft does not write itself. */
  private static byte[] foreignStream(CodecType codec) throws IOException {
    var encoding = new DictionaryEncoding(1, false, new ArrowType.Int(32, true));
    try (var memory = new RootAllocator();
        var entries = new VarCharVector("entries", memory);
        var kind =
            new IntVector("kind", new FieldType(true, encoding.getIndexType(), encoding), memory);
        var id = new BigIntVector("id", memory);
        var share = new Float4Vector("share", memory);
        var price = new DecimalVector("price", memory, 9, 2);
        var at = new TimeStampMicroTZVector("at", memory, "Asia/Tokyo")) {
      entries.setSafe(0, "007".repeat(100).getBytes(UTF_8));
      entries.setValueCount(1);
      kind.setSafe(0, 0);
      id.setSafe(0, Long.MAX_VALUE);
      share.setSafe(0, 0.1f);
      price.setSafe(0, new BigDecimal("19.90"));
      at.setSafe(0, 1_500_000);
      var root = VectorSchemaRoot.of(kind, id, share, price, at);
      root.setRowCount(1);
      var bytes = new ByteArrayOutputStream();
      var dictionaries = new MapDictionaryProvider(new Dictionary(entries, encoding));
      try (var writer =
          new ArrowStreamWriter(
              root,
              dictionaries,
              Channels.newChannel(bytes),
              IpcOption.DEFAULT,
              codec == CodecType.NO_COMPRESSION
                  ? NoCompressionCodec.Factory.INSTANCE
                  : CommonsCompressionFactory.INSTANCE,
              codec)) {
        writer.writeBatch();
      }
      return bytes.toByteArray();
    }
  }

  @ParameterizedTest
  @EnumSource(CodecType.class)
  void readsOtherProgramsTypes(CodecType codec) throws IOException {
    Imported imported = read(foreignStream(codec));
    assertThat(Imports.shown(imported))
        .isEqualTo(
            "kind:text id:text share:number price:number at:datetime [['"
                + "007".repeat(100)
                + "','9223372036854775807',0.1,19.9,'1970-01-01T09:00:01.500']]");
    assertThat(imported.warnings()).singleElement().asString().contains("Asia/Tokyo");
  }

  @Test
  void aFileThatIsCutShortIsRefused() throws IOException {
    byte[] file = Imports.export(ExportFormat.ARROW, Tables.random(new Random(1), 50));
    for (byte[] whole : List.of(file, foreignStream(CodecType.NO_COMPRESSION))) {
      byte[] cut = Arrays.copyOf(whole, whole.length - 20);
      assertThat(Imports.refusal(() -> read(cut))).contains("cut short");
    }
  }
}
