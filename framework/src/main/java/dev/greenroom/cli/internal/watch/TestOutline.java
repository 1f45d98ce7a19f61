package dev.greenroom.cli.internal.watch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.AnnotationVisitor;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.FieldVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;

/**
 * Copies what decides a test class's Spring context into a class of another name: its supertypes, its annotations and its
 * fields. Spring can start the context from that, while the test class itself is not loaded yet and so can still change.
 */
final class TestOutline extends ClassVisitor {

    static final String SUFFIX = "_GreenroomOutline";

    /** Annotations that are known to run none of the project's code before the context starts. */
    private static final Pattern PASSIVE = Pattern.compile(
            "L(dev/greenroom/(GreenroomTest|(auth|browser|data|fixture)/\\w+)|org/springframework/.*|org/junit/jupiter/api/(?!extension/).*|jakarta/.*|org/jspecify/.*);");

    private final List<String> supertypes = new ArrayList<>();
    private boolean preparesItself;

    private TestOutline(ClassWriter copy) {
        super(SpringAsmInfo.ASM_VERSION, copy);
    }

    /**
     * Empty if the class may do something before its context starts, such as starting a container or setting a system
     * property. An application that started without that could reach the wrong database.
     */
    static Optional<byte[]> of(String className, ProjectClassLoader loader) {
        return loader.classFile(className).flatMap(file -> {
            ClassWriter copy = new ClassWriter(0);
            TestOutline outline = new TestOutline(copy);
            new ClassReader(file).accept(outline, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
            boolean passive = !outline.preparesItself
                    && outline.supertypes.stream()
                            .allMatch(type ->
                                    type.startsWith("java/") || of(type, loader).isPresent());
            return passive ? Optional.of(copy.toByteArray()) : Optional.empty();
        });
    }

    @Override
    public void visit(
            int version, int access, String name, @Nullable String signature, String superclass, String[] interfaces) {
        supertypes.add(superclass);
        supertypes.addAll(List.of(interfaces));
        super.visit(version, access, name + SUFFIX, signature, superclass, interfaces);
    }

    @Override
    public AnnotationVisitor visitAnnotation(String type, boolean visible) {
        check(type, visible);
        return super.visitAnnotation(type, visible);
    }

    private void check(String annotation, boolean visible) {
        preparesItself |= visible && !PASSIVE.matcher(annotation).matches();
    }

    @Override
    public FieldVisitor visitField(
            int access, String name, String type, @Nullable String signature, @Nullable Object value) {
        return new FieldVisitor(api, super.visitField(access, name, type, signature, null)) {
            @Override
            public AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                check(annotation, visible);
                return super.visitAnnotation(annotation, visible);
            }
        };
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String type, @Nullable String signature, String @Nullable [] exceptions) {
        preparesItself |= name.equals("<clinit>");
        return new MethodVisitor(api) {
            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                preparesItself |=
                        (visible && (access & Opcodes.ACC_STATIC) != 0) || annotation.matches(".*/(BeforeAll|Bean);");
                return null;
            }
        };
    }

    @Override
    public void visitInnerClass(String name, @Nullable String outer, @Nullable String inner, int access) {}

    @Override
    public void visitNestMember(String member) {}
}
