package dev.weft.server.files.read;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.server.files.values.ListText;
import dev.weft.server.table.Values;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.DateDayVector;
import org.apache.arrow.vector.DateMilliVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.FloatingPointVector;
import org.apache.arrow.vector.TimeStampVector;
import org.apache.arrow.vector.UInt8Vector;
import org.apache.arrow.vector.VariableWidthFieldVector;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.jspecify.annotations.Nullable;

/** Turns the values of one Arrow column into text that reads back exactly. */
public final class ArrowCells {
  /** The field metadata that marks a column of choices, for which Arrow has no type. */
  public static final String TYPE_KEY = "weft.type";

  private static final int MAX_DECIMAL_DIGITS = 17;
  private static final long DAY_MILLIS = 86_400_000;

  private final Field field;
  private final ArrowType arrowType;
  private final ZoneId zone;

  ArrowCells(Field field, ArrowType arrowType, Consumer<String> warnings) {
    this.field = field;
    this.arrowType = arrowType;
    String zoneName = arrowType instanceof ArrowType.Timestamp stamp ? stamp.getTimezone() : null;
    if (zoneName == null || zoneName.isEmpty()) {
      zone = ZoneOffset.UTC;
    } else {
      zone = ZoneId.of(zoneName);
      warnings.accept(
          "Column %s has times in the zone %s. They are kept as its clocks show them, without the zone."
              .formatted(Problem.quote(String.valueOf(field.getName())), zone));
    }
  }

  ColumnType type() {
    if (ColumnType.CHOICE.wireName().equals(field.getMetadata().get(TYPE_KEY))) {
      return ColumnType.CHOICE;
    }
    return switch (arrowType.getTypeID()) {
      case Int -> ColumnType.INTEGER;
      case FloatingPoint, Decimal -> ColumnType.NUMBER;
      case Bool -> ColumnType.BOOLEAN;
      case Date -> ColumnType.DATE;
      case Timestamp -> ColumnType.DATETIME;
      default ->
          ColumnType.LIST.wireName().equals(field.getMetadata().get(TYPE_KEY))
              ? ColumnType.LIST
              : ColumnType.TEXT;
    };
  }

  /** Copies a value that is not null. */
  void copy(FieldVector vector, int index, Block block, int column, int record) {
    if (vector instanceof BaseIntVector integers) {
      long value = integers.getValueAsLong(index);
      boolean overflown = vector instanceof UInt8Vector && value < 0;
      boolean safe = !overflown && value >= -Values.MAX_INTEGER && value <= Values.MAX_INTEGER;
      String text = overflown ? Long.toUnsignedString(value) : Long.toString(value);
      block.set(column, safe ? CellKind.NUMBER : CellKind.TEXT, text, record);
    } else if (vector instanceof FloatingPointVector floats) {
      double value = floats.getValueAsDouble(index);
      // Widened, the float 0.1 would be 0.10000000149011612.
      boolean wide = vector instanceof Float8Vector && Double.isFinite(value);
      block.set(
          column,
          CellKind.NUMBER,
          wide ? Values.toText(value) : Float.toString((float) value),
          record);
    } else if (vector instanceof BitVector flags) {
      block.set(column, CellKind.BOOLEAN, String.valueOf(flags.get(index) != 0), record);
    } else if (vector instanceof VariableWidthFieldVector texts) {
      Objects.checkIndex(texts.getValueLength(index), Block.MAX_ROW_BYTES);
      byte[] bytes = texts.get(index);
      if (isText() && Utf8Survey.isValid(bytes, bytes.length)) {
        block.set(column, CellKind.TEXT, bytes, bytes.length, record);
      } else {
        block.set(column, CellKind.TEXT, HexFormat.of().formatHex(bytes), record);
      }
    } else if (type() == ColumnType.DATE || type() == ColumnType.DATETIME) {
      block.set(column, CellKind.DATE_OR_TEXT, temporal(vector, index), record);
    } else {
      copyObject(requireNonNull(vector.getObject(index)), block, column, record);
    }
  }

  private boolean isText() {
    return arrowType instanceof ArrowType.Utf8
        || arrowType instanceof ArrowType.LargeUtf8
        || arrowType instanceof ArrowType.Utf8View;
  }

  private String temporal(FieldVector vector, int index) {
    if (vector instanceof DateDayVector days) {
      return LocalDate.ofEpochDay(days.get(index)).toString();
    }
    if (vector instanceof DateMilliVector millis) {
      return LocalDate.ofEpochDay(Math.floorDiv(millis.get(index), DAY_MILLIS)).toString();
    }
    long count = ((TimeStampVector) vector).get(index);
    Duration sinceEpoch = duration(count, ((ArrowType.Timestamp) arrowType).getUnit());
    return LocalDateTime.ofInstant(Instant.EPOCH.plus(sinceEpoch), zone).toString();
  }

  private void copyObject(Object value, Block block, int column, int record) {
    if (value instanceof BigDecimal decimal) {
      BigDecimal shortest = decimal.stripTrailingZeros();
      boolean fits =
          shortest.precision() <= MAX_DECIMAL_DIGITS
              && BigDecimal.valueOf(decimal.doubleValue()).compareTo(decimal) == 0;
      String text = Math.abs(decimal.scale()) < 100 ? decimal.toPlainString() : decimal.toString();
      block.set(column, fits ? CellKind.NUMBER : CellKind.TEXT, text, record);
    } else if (arrowType instanceof ArrowType.Time time) {
      LocalTime clock =
          value instanceof LocalDateTime dated
              ? dated.toLocalTime()
              : LocalTime.MIDNIGHT.plus(duration(((Number) value).longValue(), time.getUnit()));
      block.set(column, CellKind.TEXT, clock.format(DateTimeFormatter.ISO_LOCAL_TIME), record);
    } else if (value instanceof List<?> || value instanceof Map<?, ?>) {
      Object plain = plain(value);
      boolean list =
          plain instanceof List<?> items
              && items.stream()
                  .allMatch(item -> item instanceof String text && ListText.isItem(text));
      block.set(
          column, list ? CellKind.LIST : CellKind.TEXT, Json.text(requireNonNull(plain)), record);
    } else {
      block.set(column, CellKind.TEXT, String.valueOf(plain(value)), record);
    }
  }

  /** A nested value in the classes that JSON has. */
  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(ArrowCells::plain).toList();
    }
    if (value instanceof Map<?, ?> fields) {
      Map<String, @Nullable Object> plain = new LinkedHashMap<>();
      fields.forEach((key, item) -> plain.put(String.valueOf(key), plain(item)));
      return plain;
    }
    if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    }
    return value == null || value instanceof Number || value instanceof Boolean
        ? value
        : value.toString();
  }

  private static Duration duration(long count, org.apache.arrow.vector.types.TimeUnit unit) {
    return switch (unit) {
      case SECOND -> Duration.ofSeconds(count);
      case MILLISECOND -> Duration.ofMillis(count);
      case MICROSECOND -> Duration.of(count, java.time.temporal.ChronoUnit.MICROS);
      case NANOSECOND -> Duration.ofNanos(count);
    };
  }
}
