package org.copos.dist;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleReference;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericDeclaration;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that a program can rely on when it compiles and links against the exported types. An inherited member is listed
 * with each heir, so it may move up the hierarchy.
 */
final class Signatures {
    private Signatures() {}

    static Facts ofClassPath() throws ReflectiveOperationException {
        Facts facts = new Facts();
        for (ModuleReference reference : Modules.all()) {
            ModuleDescriptor module = reference.descriptor();
            Set<String> exported = module.exports().stream()
                    .filter(export -> !export.isQualified())
                    .map(ModuleDescriptor.Exports::source)
                    .collect(Collectors.toSet());
            Set<String> own = facts.about("module " + module.name());
            exported.forEach(name -> own.add("exports " + name));
            module.requires().stream()
                    .filter(other -> other.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
                    .forEach(other -> own.add("requires transitive " + other.name()));
            for (String name : Modules.classes(reference)) {
                if (exported.contains(name.substring(0, name.lastIndexOf('.')))) {
                    Class<?> type = Class.forName(name, false, ClassLoader.getSystemClassLoader());
                    if (isVisible(type)) {
                        facts.about(name).addAll(of(type));
                    }
                }
            }
        }
        return facts;
    }

    static List<String> of(Class<?> type) throws ReflectiveOperationException {
        List<String> facts = new ArrayList<>();
        boolean extensible = !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Stream.of(type.getDeclaredConstructors()).anyMatch(Signatures::isVisible));
        facts.add("is " + declaration(type));
        if (extensible) {
            facts.add("can be extended");
        }
        addSupertypes(type, facts);
        addCases(type, facts);
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor)) {
                String use = Modifier.isAbstract(type.getModifiers()) ? "super" : "new";
                facts.add(use + signature(constructor) + access(constructor));
            }
        }
        for (Field field : fields(type)) {
            facts.add(describe(field));
        }
        for (Method method : methods(type)) {
            int modifiers = method.getModifiers();
            boolean overridable = extensible && !Modifier.isFinal(modifiers) && !Modifier.isStatic(modifiers);
            facts.add(method.getName() + signature(method) + ": " + name(method.getGenericReturnType()) + access(method)
                    + (overridable ? ", overridable" : ""));
            if (extensible && Modifier.isAbstract(modifiers)) {
                facts.add(Facts.DUTY + "implement " + method.getName() + signature(method));
            }
        }
        return facts;
    }

    private static String declaration(Class<?> type) {
        String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
        // Record patterns depend on the components and their order.
        String components = !type.isRecord()
                ? ""
                : Stream.of(type.getRecordComponents())
                        .map(RecordComponent::getName)
                        .collect(Collectors.joining(", ", "(", ")"));
        return Modifier.toString(type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC)) + " "
                + kind + typeParameters(type) + components;
    }

    private static void addSupertypes(Class<?> type, List<String> facts) {
        List<Class<?>> erased = new ArrayList<>(List.of(type.getInterfaces()));
        List<Type> generic = new ArrayList<>(List.of(type.getGenericInterfaces()));
        if (type.getSuperclass() != null && type.getSuperclass() != Object.class) {
            erased.add(type.getSuperclass());
            generic.add(type.getGenericSuperclass());
        }
        for (int k = 0; k < erased.size(); k++) {
            if (isVisible(erased.get(k))) {
                facts.add("extends " + name(generic.get(k)));
            }
            if (isOurs(erased.get(k))) {
                addSupertypes(erased.get(k), facts);
            }
        }
    }

    /** A switch that lists every case has no default, so a new case breaks it. */
    private static void addCases(Class<?> type, List<String> facts) {
        if (type.isEnum()) {
            Stream.of(type.getFields())
                    .filter(Field::isEnumConstant)
                    .forEach(constant -> facts.add(Facts.DUTY + "handle " + constant.getName()));
        } else if (type.isSealed() && Stream.of(type.getPermittedSubclasses()).allMatch(Signatures::isVisible)) {
            facts.add("is sealed");
            Stream.of(type.getPermittedSubclasses()).forEach(kind -> facts.add(Facts.DUTY + "handle " + name(kind)));
        }
    }

    /** The compiler copies a constant's value into its users, so the value is part of the promise. */
    private static String describe(Field field) throws IllegalAccessException {
        int modifiers = field.getModifiers();
        boolean constant = Modifier.isStatic(modifiers)
                && Modifier.isFinal(modifiers)
                && (field.getType().isPrimitive() || field.getType() == String.class)
                && field.trySetAccessible();
        return field.getName() + ": " + name(field.getGenericType()) + (constant ? " = " + field.get(null) : "")
                + access(field) + (Modifier.isFinal(modifiers) ? "" : ", writable");
    }

    private static Set<Field> fields(Class<?> type) {
        Set<Field> fields = new HashSet<>(List.of(type.getFields()));
        lineage(type).forEach(owner -> fields.addAll(List.of(owner.getDeclaredFields())));
        fields.removeIf(field -> !isVisible(field));
        return fields;
    }

    /** Those of the JDK count only where they are left to implement, since a later JDK may add others. */
    private static Set<Method> methods(Class<?> type) {
        Set<Method> methods = new HashSet<>(List.of(type.getMethods()));
        Set<String> nearest = new HashSet<>();
        lineage(type)
                .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
                .filter(method -> isVisible(method) && nearest.add(method.getName() + signature(method)))
                .forEach(methods::add);
        methods.removeIf(method -> !isVisible(method)
                || Set.of("toString()", "hashCode()", "equals(Object)").contains(method.getName() + signature(method))
                || !(isOurs(method.getDeclaringClass()) || Modifier.isAbstract(method.getModifiers())));
        return methods;
    }

    private static Stream<Class<?>> lineage(Class<?> type) {
        return Stream.<Class<?>>iterate(type, owner -> owner != null && isOurs(owner), Class::getSuperclass);
    }

    private static String signature(Executable executable) {
        String parameters = names(executable.getGenericParameterTypes(), ", ");
        if (executable.isVarArgs()) {
            parameters = parameters.replaceFirst("\\[]$", "...");
        }
        Type[] checked = Stream.of(executable.getGenericExceptionTypes())
                .filter(thrown -> !(thrown instanceof Class<?> kind && RuntimeException.class.isAssignableFrom(kind)))
                .toArray(Type[]::new);
        return typeParameters(executable) + "(" + parameters + ")"
                + (checked.length == 0 ? "" : " throws " + names(checked, ", "));
    }

    private static String typeParameters(GenericDeclaration declaration) {
        return declaration.getTypeParameters().length == 0
                ? ""
                : Stream.of(declaration.getTypeParameters())
                        .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
                        .collect(Collectors.joining(", ", "<", ">"));
    }

    private static String access(Member member) {
        return (Modifier.isProtected(member.getModifiers()) ? ", protected" : "")
                + (Modifier.isStatic(member.getModifiers()) ? ", static" : "");
    }

    private static String names(Type[] types, String separator) {
        return Stream.of(types).map(Signatures::name).collect(Collectors.joining(separator));
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("java\\.lang\\.(?=[A-Z])", "");
    }

    private static boolean isOurs(Class<?> type) {
        return type.getName().startsWith("org.copos.");
    }

    private static boolean isVisible(Member member) {
        return !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    }

    private static boolean isVisible(Class<?> type) {
        return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }
}
