package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Teaches Jackson what the records already say: a component is required unless it is {@code
 * Nullable}, and a sealed family's variants are its permitted records.
 */
final class RequiredComponents extends JacksonAnnotationIntrospector {
  private static final long serialVersionUID = 1;

  @Override
  public @Nullable List<NamedType> findSubtypes(Annotated annotated) {
    Class<?> family = annotated.getRawType();
    if (!(annotated instanceof AnnotatedClass) || !family.isSealed()) {
      return null;
    }
    return Json.variantsOf(family).stream().map(NamedType::new).toList();
  }

  @Override
  public @Nullable Boolean hasRequiredMarker(AnnotatedMember member) {
    RecordComponent component = componentOf(member);
    return component == null ? null : !isNullable(component);
  }

  @Override
  public JsonSetter.Value findSetterInfo(Annotated annotated) {
    RecordComponent component =
        annotated instanceof AnnotatedMember member ? componentOf(member) : null;
    // In a cell value, JSON null is the empty cell.
    if (component == null || component.getType() == JsonNode.class) {
      return JsonSetter.Value.empty();
    }
    Nulls whole = isNullable(component) ? Nulls.SET : Nulls.FAIL;
    return JsonSetter.Value.construct(whole, allowsNullItems(component) ? Nulls.SET : Nulls.FAIL);
  }

  private static boolean isNullable(RecordComponent component) {
    AnnotatedType type = component.getAnnotatedType();
    // On an array, "byte @Nullable []" annotates the array itself, which is what we get here.
    return type.isAnnotationPresent(Nullable.class);
  }

  private static boolean allowsNullItems(RecordComponent component) {
    if (!(component.getAnnotatedType() instanceof AnnotatedParameterizedType container)) {
      return false;
    }
    return Stream.of(container.getAnnotatedActualTypeArguments())
        .anyMatch(
            item -> item.getType() == JsonNode.class || item.isAnnotationPresent(Nullable.class));
  }

  private static @Nullable RecordComponent componentOf(AnnotatedMember member) {
    Class<?> owner = member.getDeclaringClass();
    if (!owner.isRecord()) {
      return null;
    }
    RecordComponent[] components = owner.getRecordComponents();
    if (member instanceof AnnotatedParameter parameter) {
      boolean canonical = parameter.getOwner().getParameterCount() == components.length;
      return canonical ? components[parameter.getIndex()] : null;
    }
    return Stream.of(components)
        .filter(component -> component.getName().equals(member.getName()))
        .findFirst()
        .orElse(null);
  }
}
