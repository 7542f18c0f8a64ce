package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the protocol's records as TypeScript types, by reflection. */
final class TypeScriptGenerator {
  private static final String HEADER =
      """
      // Generated from the records of the protocol module by ops/generate-types. Do not edit.

      export type CellValue = string | number | boolean | readonly string[] | null;
      export type Json = string | number | boolean | null | readonly Json[] | JsonObject;
      export type JsonObject = { readonly [name: string]: Json | undefined };

      export type JsonValue = CellValue | readonly JsonValue[] | { readonly [key: string]: JsonValue };
      """;

  private final Map<String, String> declarations = new TreeMap<>();

  static String generate() throws ReflectiveOperationException {
    TypeScriptGenerator generator = new TypeScriptGenerator();
    Stream.of(
            ClientMessage.class, ServerMessage.class, Event.class, GridRead.class, GridAnswer.class)
        .forEach(generator::reference);
    Stream.of(HistoryRead.class, HistoryAnswer.class).forEach(generator::reference);
    Stream.of(Trace.class.getDeclaredClasses()).forEach(generator::reference);
    generator.reference(PrivateCopy.GeneratedTests.class);
    Stream.of(ImportOptions.class, ImportPreview.class).forEach(generator::reference);
    Stream.of(AppRequest.class, AppUpdate.class, AppMistake.class, AppList.class)
        .forEach(generator::reference);
    Stream.of(Http.class.getDeclaredClasses()).forEach(generator::reference);
    Stream.of(Accounts.class.getDeclaredClasses()).forEach(generator::reference);
    return String.join(
        "\n",
        HEADER,
        constants(Rights.class),
        constants(Limits.class),
        String.join("\n", generator.declarations.values()));
  }

  private static String constants(Class<?> holder) throws ReflectiveOperationException {
    StringBuilder text = new StringBuilder("export const " + holder.getSimpleName() + " = {\n");
    for (Field field : holder.getFields()) {
      text.append("  %s: %s,\n".formatted(field.getName(), field.get(null)));
    }
    return text + "} as const;\n";
  }

  private String reference(Class<?> type) {
    String name = type.getSimpleName();
    if (declarations.putIfAbsent(name, "") == null) {
      declarations.put(name, declare(type));
    }
    return name;
  }

  private String declare(Class<?> type) {
    if (type.isEnum()) {
      return union(type, Stream.of(type.getEnumConstants()).map(Json::text));
    }
    if (type.isSealed()) {
      return union(
          type,
          Stream.of(type.getPermittedSubclasses())
              .filter(variant -> !variant.isAnnotationPresent(Internal.class))
              .map(this::reference)
              // Compilers list the permitted classes in no fixed order.
              .sorted());
    }
    Stream<String> fields = Stream.of(type.getRecordComponents()).map(this::field);
    if (type.isAnnotationPresent(JsonFormat.class)) {
      String items = fields.collect(Collectors.joining(", "));
      return "export type %s = readonly [%s];\n".formatted(type.getSimpleName(), items);
    }
    String body =
        Stream.concat(tag(type), fields)
            .map(field -> "  readonly " + field + ";\n")
            .collect(Collectors.joining());
    return "export interface %s {\n%s}\n".formatted(type.getSimpleName(), body);
  }

  private static String union(Class<?> type, Stream<String> members) {
    String body = members.map(member -> "\n  | " + member).collect(Collectors.joining());
    return "export type %s =%s;\n"
        .formatted(type.getSimpleName(), body.isEmpty() ? " never" : body);
  }

  private static Stream<String> tag(Class<?> variant) {
    return tagFields(variant).map(field -> field + ": " + Json.text(Json.tagOf(variant)));
  }

  private static Stream<String> tagFields(Class<?> type) {
    JsonTypeInfo info = type.getAnnotation(JsonTypeInfo.class);
    return info != null
        ? Stream.of(info.property())
        : Stream.of(type.getInterfaces()).flatMap(TypeScriptGenerator::tagFields).distinct();
  }

  private String field(RecordComponent component) {
    AnnotatedType type = component.getAnnotatedType();
    String optional = type.isAnnotationPresent(Nullable.class) ? "?" : "";
    return component.getName() + optional + ": " + typeOf(type);
  }

  private String typeOf(AnnotatedType annotated) {
    if (annotated instanceof AnnotatedParameterizedType container) {
      AnnotatedType[] arguments = container.getAnnotatedActualTypeArguments();
      AnnotatedType last = arguments[arguments.length - 1];
      String item = typeOf(last) + (last.isAnnotationPresent(Nullable.class) ? " | null" : "");
      return (arguments.length == 1 ? "ReadonlyArray<%s>" : "Readonly<Record<string, %s>>")
          .formatted(item);
    }
    Class<?> type = (Class<?>) annotated.getType();
    if (type == ObjectNode.class) {
      return "JsonObject";
    }
    if (type == ArrayNode.class) {
      return "ReadonlyArray<Json>";
    }
    if (type == String.class) {
      return "string";
    }
    if (type == boolean.class || type == Boolean.class) {
      return "boolean";
    }
    if (type.isPrimitive() || Number.class.isAssignableFrom(type)) {
      return "number";
    }
    if (type == JsonNode.class) {
      return annotated.isAnnotationPresent(AnyJson.class) ? "JsonValue" : "CellValue";
    }
    return reference(type);
  }
}
