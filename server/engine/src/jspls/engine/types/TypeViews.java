package jspls.engine.types;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import jspls.engine.compiler.Compiler;
import jspls.engine.compiler.Request;
import jspls.engine.model.Hierarchy;
import jspls.engine.model.Keys;
import jspls.engine.model.Signatures;
import jspls.engine.model.TypeNames;
import jspls.engine.model.Words;

/** Types as a dynamic language sees them: their public members, with type arguments put in. */
public final class TypeViews {

  record View(
    String text,
    String kind,
    String key,
    boolean isFinal,
    boolean isAbstract,
    String elementType,
    List<Supertype> supertypes,
    boolean isComplete,
    List<Member> members,
    List<String> recordComponents
  ) {}

  record Supertype(String name, List<String> arguments) {}

  record Member(
    String key,
    String kind,
    String name,
    boolean isStatic,
    boolean isVarargs,
    boolean isDeprecated,
    String type,
    List<Parameter> parameters
  ) {}

  record Parameter(String name, String type) {}

  private final Compiler compiler;
  private final Hierarchy hierarchy;
  private final Keys keys;

  private TypeViews(Compiler compiler) {
    this.compiler = compiler;
    this.hierarchy = new Hierarchy(compiler);
    this.keys = new Keys(compiler);
  }

  public static List<?> viewTypes(Request request) {
    List<String> imports = request.params().strings("imports");
    return request.query(compiler ->
      request
        .params()
        .strings("types")
        .stream()
        .map(text -> TypeParser.parse(compiler, imports, text))
        .map(new TypeViews(compiler)::view)
        .toList()
    );
  }

  private View view(TypeMirror type) {
    if (type == null) return null;
    if (type instanceof DeclaredType declared) return view(declared, TypeNames.classOf(declared));
    String elementType = type instanceof ArrayType array ? TypeTexts.of(array.getComponentType()) : null;
    String kind = elementType == null ? "primitive" : "array";
    return new View(TypeTexts.of(type), kind, null, true, false, elementType, List.of(), true, List.of(), List.of());
  }

  private View view(DeclaredType type, TypeElement element) {
    List<TypeElement> lineage = hierarchy.lineage(element);
    Map<TypeElement, DeclaredType> instances = new LinkedHashMap<>();
    addInstances(type, instances);
    // No value has the static members of its interface, and List.of alone would be most of the view of each list.
    boolean isOfValue = element.getKind().isInterface() && !type.getTypeArguments().isEmpty();
    List<Element> members = hierarchy.members(
      element,
      member ->
        member.getModifiers().contains(Modifier.PUBLIC) &&
        !(member instanceof TypeElement) &&
        !(isOfValue && member instanceof ExecutableElement && member.getModifiers().contains(Modifier.STATIC))
    );
    return new View(
      TypeTexts.of(type),
      Words.kindOf(element),
      keys.of(element),
      element.getModifiers().contains(Modifier.FINAL),
      element.getModifiers().contains(Modifier.ABSTRACT),
      null,
      lineage
        .stream()
        .map(supertype -> supertypeOf(supertype, instances.get(supertype)))
        .toList(),
      lineage.stream().noneMatch(this::lacksMembers),
      members
        .stream()
        .map(member -> memberOf(type, member))
        .toList(),
      element.getRecordComponents().stream().map(Signatures::nameOf).toList()
    );
  }

  private void addInstances(TypeMirror type, Map<TypeElement, DeclaredType> instances) {
    TypeElement element = TypeNames.classOf(type);
    if (element == null || Hierarchy.isMissing(element) || !(type instanceof DeclaredType declared)) return;
    if (instances.putIfAbsent(element, declared) != null) return;
    for (TypeMirror supertype : compiler.types().directSupertypes(type)) addInstances(supertype, instances);
  }

  private static Supertype supertypeOf(TypeElement supertype, DeclaredType instance) {
    List<String> arguments =
      instance == null ? List.of() : instance.getTypeArguments().stream().map(TypeTexts::of).toList();
    return new Supertype(supertype.getQualifiedName().toString(), arguments);
  }

  private boolean lacksMembers(TypeElement type) {
    return (
      Hierarchy.isMissing(type) ||
      compiler.unexpandedClasses().contains(Keys.outermostClass(type).getQualifiedName().toString())
    );
  }

  private Member memberOf(DeclaredType site, Element member) {
    TypeMirror type = hierarchy.typeIn(site, member);
    List<Parameter> parameters = new ArrayList<>();
    if (member instanceof ExecutableElement method && type instanceof ExecutableType shape) {
      List<String> names = Signatures.parameterNames(method);
      for (TypeMirror parameter : shape.getParameterTypes()) {
        parameters.add(new Parameter(names.get(parameters.size()), TypeTexts.of(parameter)));
      }
      type = shape.getReturnType();
    }
    return new Member(
      keys.of(member),
      Words.kindOf(member),
      Signatures.nameOf(member),
      member.getModifiers().contains(Modifier.STATIC),
      member instanceof ExecutableElement method && method.isVarArgs(),
      compiler.elements().isDeprecated(member),
      TypeTexts.of(type),
      parameters
    );
  }
}
