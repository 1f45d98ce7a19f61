package dev.greenroom.junit.internal.platform;

import java.util.List;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.params.ParameterInfo;
import org.springframework.util.ClassUtils;

/** Knows which parameters a parameterized test or class supplies. */
final class TestArguments {

    private static final boolean JUNIT_6 = ClassUtils.isPresent("org.junit.jupiter.params.ParameterInfo", null);

    private TestArguments() {}

    static boolean include(ParameterContext wanted, ExtensionContext context) {
        return JUNIT_6 ? Declared.include(wanted, context) : askResolver(wanted, context);
    }

    /** JUnit 5.12 tells nobody the arguments, so this asks the extension that supplies them. */
    private static boolean askResolver(ParameterContext wanted, ExtensionContext context) {
        Object registry = JupiterReflection.get(context.getExecutableInvoker(), "extensionRegistry");
        return ((List<?>) JupiterReflection.call(
                        registry.getClass(), registry, "getExtensions", Class.class, ParameterResolver.class))
                .stream()
                        .filter(resolver -> resolver.getClass().getName().startsWith("org.junit.jupiter.params."))
                        .anyMatch(resolver -> ((ParameterResolver) resolver).supportsParameter(wanted, context));
    }

    /** A class of its own, which JUnit 5 never loads. */
    private static final class Declared {

        static boolean include(ParameterContext wanted, ExtensionContext context) {
            ParameterInfo info = ParameterInfo.get(context);
            return info != null
                    && info.getDeclarations().getAll().stream()
                            .limit(info.getArguments().size())
                            .anyMatch(declaration ->
                                    declaration.getAnnotatedElement().equals(wanted.getParameter()));
        }
    }
}
