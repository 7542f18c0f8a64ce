package dev.weft.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.type.LogicalType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and writes protocol records. Reading is strict, and says what is wrong in plain words. */
public final class Json {
  private static final JsonMapper MAPPER = createMapper();

  private Json() {}

  private static JsonMapper createMapper() {
    StreamReadConstraints constraints =
        StreamReadConstraints.builder().maxNestingDepth(Limits.JSON_DEPTH).build();
    JsonMapper.Builder builder =
        JsonMapper.builder(JsonFactory.builder().streamReadConstraints(constraints).build())
            .annotationIntrospector(new RequiredComponents())
            .defaultPropertyInclusion(
                JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, null))
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .withCoercionConfig(
                LogicalType.Textual,
                text ->
                    text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                        .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                        .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail));
    return builder.build();
  }

  /** For streaming and for trees. */
  public static ObjectMapper mapper() {
    return MAPPER;
  }

  /** Parses UTF-8 JSON, or throws a {@link Refusal} that names the fault and its place. */
  public static <T> T read(byte[] json, Class<T> type) {
    try {
      return present(MAPPER.readValue(json, type));
    } catch (IOException e) {
      throw JsonErrors.explain(e);
    }
  }

  /** As {@link #read(byte[], Class)}, for a tree. */
  public static <T> T read(JsonNode json, Class<T> type) {
    try {
      return present(MAPPER.treeToValue(json, type));
    } catch (IOException e) {
      throw JsonErrors.explain(e);
    }
  }

  public static byte[] bytes(Object value) {
    try {
      return MAPPER.writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String text(Object value) {
    return new String(bytes(value), UTF_8);
  }

  /** The records of a sealed family, however deeply it nests. */
  public static List<Class<?>> variantsOf(Class<?> family) {
    if (!family.isSealed()) {
      return List.of(family);
    }
    return Stream.of(family.getPermittedSubclasses())
        .flatMap(member -> variantsOf(member).stream())
        .toList();
  }

  /** The {@code op} or {@code type} under which a record travels. */
  public static String tagOf(Class<?> variant) {
    return requireNonNull(variant.getAnnotation(JsonTypeName.class), variant.getName()).value();
  }

  private static <T> T present(@Nullable T value) {
    if (value == null) {
      throw Refusal.invalid("The JSON must be an object, but it is null.");
    }
    return value;
  }
}
