package dev.weft.server.files.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.ColumnType;
import dev.weft.server.files.read.ArrowCells;
import dev.weft.server.table.ArrowMemory;
import dev.weft.server.table.Keys;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.DateDayVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.TimeStampVector;
import org.apache.arrow.vector.ValueVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;

/** Writes an Arrow IPC file in the plain types that every Arrow reader knows. */
public final class ArrowExport {
  private static final long BATCH_BYTES = 8 << 20;

  private ArrowExport() {}

  public static void write(Sheet sheet, OutputStream out) throws IOException {
    List<Field> fields =
        IntStream.range(0, sheet.columnCount())
            .mapToObj(column -> field(sheet.name(column), sheet.type(column)))
            .toList();
    try (VectorSchemaRoot root =
            VectorSchemaRoot.create(new Schema(fields), ArrowMemory.allocator());
        ArrowFileWriter writer = new ArrowFileWriter(root, null, Channels.newChannel(out))) {
      writer.start();
      for (int row = 0; row < sheet.rowCount(); ) {
        row += fillBatch(sheet, row, root);
        writer.writeBatch();
      }
      writer.end();
    }
  }

  /** Returns the number of rows in the batch. */
  private static int fillBatch(Sheet sheet, int firstRow, VectorSchemaRoot root) {
    root.getFieldVectors().forEach(FieldVector::reset);
    int count = 0;
    for (long bytes = 0; bytes < BATCH_BYTES && firstRow + count < sheet.rowCount(); count++) {
      for (int column = 0; column < sheet.columnCount(); column++) {
        Object value = sheet.value(firstRow + count, column);
        bytes += Long.BYTES + (value == null ? 0 : set(root.getVector(column), count, value));
      }
    }
    root.setRowCount(count);
    return count;
  }

  /** Returns the bytes of text that the value took. */
  private static int set(ValueVector vector, int index, Object value) {
    int textBytes = 0;
    if (vector instanceof VarCharVector texts) {
      byte[] utf8 = value.toString().getBytes(UTF_8);
      texts.setSafe(index, utf8);
      textBytes = utf8.length;
    } else if (vector instanceof ListVector lists) {
      List<?> items = (List<?>) value;
      int first = lists.startNewValue(index);
      for (int i = 0; i < items.size(); i++) {
        textBytes += set(lists.getDataVector(), first + i, items.get(i));
      }
      lists.endValue(index, items.size());
    } else if (vector instanceof Float8Vector numbers) {
      numbers.setSafe(index, (Double) value);
    } else if (vector instanceof BigIntVector integers) {
      integers.setSafe(index, Keys.of(value));
    } else if (vector instanceof BitVector flags) {
      flags.setSafe(index, (int) Keys.of(value));
    } else if (vector instanceof DateDayVector days) {
      days.setSafe(index, (int) Keys.of(value));
    } else {
      ((TimeStampVector) vector).setSafe(index, Keys.of(value));
    }
    return textBytes;
  }

  private static Field field(String name, ColumnType type) {
    ArrowType arrowType =
        switch (type) {
          case TEXT, CHOICE -> ArrowType.Utf8.INSTANCE;
          case INTEGER -> new ArrowType.Int(Long.SIZE, true);
          case NUMBER -> new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE);
          case BOOLEAN -> ArrowType.Bool.INSTANCE;
          case DATE -> new ArrowType.Date(DateUnit.DAY);
          case DATETIME -> new ArrowType.Timestamp(TimeUnit.MILLISECOND, null);
          case LIST -> ArrowType.List.INSTANCE;
        };
    List<Field> children =
        type == ColumnType.LIST
            ? List.of(Field.nullable("item", ArrowType.Utf8.INSTANCE))
            : List.of();
    return new Field(
        name,
        new FieldType(true, arrowType, null, Map.of(ArrowCells.TYPE_KEY, type.wireName())),
        children);
  }
}
