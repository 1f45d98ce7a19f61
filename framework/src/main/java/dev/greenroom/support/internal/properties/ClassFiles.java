package dev.greenroom.support.internal.properties;

import java.beans.ConstructorProperties;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;

/** Reads from a class file what reflection does not tell. */
public final class ClassFiles {

    private ClassFiles() {}

    /** Shows one method's code to a visitor, if the class has a file. */
    public static void visit(
            @Nullable ClassLoader loader, String className, String method, String descriptor, MethodVisitor visitor) {
        ClassPathResource file =
                new ClassPathResource(ClassUtils.convertClassNameToResourcePath(className) + ".class", loader);
        if (!file.exists()) {
            return;
        }
        ClassVisitor chooser = new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public @Nullable MethodVisitor visitMethod(
                    int access, String name, String type, String signature, String[] exceptions) {
                return name.equals(method) && type.equals(descriptor) ? visitor : null;
            }
        };
        try {
            new ClassReader(file.getContentAsByteArray()).accept(chooser, ClassReader.SKIP_FRAMES);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Without the compiler's {@code -parameters}, the names come from the debug information. Empty if there is none. */
    static List<String> parameterNames(Constructor<?> constructor) {
        ConstructorProperties declared = constructor.getAnnotation(ConstructorProperties.class);
        if (declared != null) {
            return List.of(declared.value());
        }
        if (Stream.of(constructor.getParameters()).allMatch(Parameter::isNamePresent)) {
            return Stream.of(constructor.getParameters())
                    .map(Parameter::getName)
                    .toList();
        }
        Map<Integer, String> variables = new TreeMap<>();
        Class<?> type = constructor.getDeclaringClass();
        visit(
                type.getClassLoader(),
                type.getName(),
                "<init>",
                org.springframework.asm.Type.getConstructorDescriptor(constructor),
                new MethodVisitor(SpringAsmInfo.ASM_VERSION) {
                    @Override
                    public void visitLocalVariable(
                            String name, String descriptor, String signature, Label start, Label end, int slot) {
                        variables.put(slot, name);
                    }
                });
        // The first variable is "this".
        return variables.values().stream()
                .skip(1)
                .limit(constructor.getParameterCount())
                .toList();
    }
}
