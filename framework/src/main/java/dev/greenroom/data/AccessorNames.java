package dev.greenroom.data;

import dev.greenroom.support.internal.properties.ClassFiles;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.util.ReflectionUtils;

/** Finds the name of the getter or field that a {@link Property} reads. */
final class AccessorNames {

    private AccessorNames() {}

    static Optional<String> of(Property<?, ?> property) {
        if (!(call(property, "writeReplace") instanceof SerializedLambda lambda)) {
            // Kotlin sometimes wraps its reference in a class instead of a lambda.
            Field wrapped = ReflectionUtils.findField(property.getClass(), "function");
            return wrapped != null && wrapped.trySetAccessible()
                    ? Optional.ofNullable(ReflectionUtils.getField(wrapped, property))
                            .flatMap(AccessorNames::ofKotlinReference)
                    : Optional.empty();
        }
        if (lambda.getImplMethodKind() != MethodHandleInfo.REF_invokeStatic) {
            return Optional.of(lambda.getImplMethodName()).filter(name -> lambda.getCapturedArgCount() == 0);
        }
        // Compilers also turn references into lambdas: Kotlin's always, and Java's if the getter's class is out of
        // reach.
        LambdaBody body = new LambdaBody();
        ClassFiles.visit(
                property.getClass().getClassLoader(),
                lambda.getImplClass(),
                lambda.getImplMethodName(),
                lambda.getImplMethodSignature(),
                body);
        return lambda.getCapturedArgCount() == 0
                ? body.onlyMember()
                : body.onlyMember().flatMap(invoke -> ofKotlinReference(lambda.getCapturedArg(0)));
    }

    /** Its signature is that of the getter, such as {@code getName()Ljava/lang/String;}. */
    private static Optional<String> ofKotlinReference(Object reference) {
        return call(reference, "getSignature") instanceof String signature && signature.contains("()")
                ? Optional.of(signature.substring(0, signature.indexOf('(')))
                : Optional.empty();
    }

    private static @Nullable Object call(Object target, String name) {
        Method method = ReflectionUtils.findMethod(target.getClass(), name);
        if (method == null) {
            return null;
        }
        ReflectionUtils.makeAccessible(method);
        return ReflectionUtils.invokeMethod(method, target);
    }

    /** Notes which members a lambda reads, and whether it does anything else. */
    private static final class LambdaBody extends MethodVisitor {

        /** Boxing, null checks and the probes of code coverage. */
        private static final Pattern COMPILERS_OWN = Pattern.compile(
                "java/lang/(?!String)\\w+\\.valueOf|kotlin/jvm/internal/Intrinsics\\.check.*|.*\\.(box-impl|\\$jacocoInit)");

        private final List<String> members = new ArrayList<>();
        private boolean computes;

        LambdaBody() {
            super(SpringAsmInfo.ASM_VERSION);
        }

        Optional<String> onlyMember() {
            return members.size() == 1 && !computes ? Optional.of(members.get(0)) : Optional.empty();
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            if (opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE) {
                members.add(name);
                computes |= !descriptor.startsWith("()") && !owner.startsWith("kotlin/");
            } else {
                computes |= !COMPILERS_OWN.matcher(owner + "." + name).matches();
            }
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            members.add(name);
            computes |= opcode != Opcodes.GETFIELD;
        }

        @Override
        public void visitInsn(int opcode) {
            computes |= opcode == Opcodes.ARRAYLENGTH
                    || (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)
                    || (opcode >= Opcodes.IADD && opcode <= Opcodes.DCMPG);
        }

        @Override
        public void visitJumpInsn(int opcode, Label label) {
            computes = true;
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            computes = true;
        }
    }
}
