package dev.greenroom.junit.internal.spring;

import dev.greenroom.fixture.internal.FixtureRegistrar;
import dev.greenroom.runtime.internal.Run;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.context.TypeExcludeFilter;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.util.ClassUtils;

/** Registers the suite's own classes as lazy beans, under names that no bean of the application has. */
public final class SuiteBeanRegistrar implements ContextCustomizerFactory {

    @Override
    public @Nullable ContextCustomizer createContextCustomizer(
            Class<?> testClass, List<ContextConfigurationAttributes> attributes) {
        if (!TestContextAnnotationUtils.hasAnnotation(testClass, SpringBootTest.class)) {
            return null;
        }
        BeanTypePreloader.startOnce(Run.current());
        return new Registration(GreenroomUse.isIn(testClass));
    }

    /** Spring shares a context only between tests whose customizers are equal, and a test that uses Greenroom may get more settings. */
    private record Registration(boolean usesGreenroom) implements ContextCustomizer {

        @Override
        public void customizeContext(ConfigurableApplicationContext context, MergedContextConfiguration merged) {
            Set<String> names = new TreeSet<>(SuiteClassScanner.greenroomTypes(Run.current()));
            names.addAll(FixtureRegistrar.offeredByJars());
            if (!GreenroomBootstrapper.hasApplication(merged)) {
                names.addAll(SuiteClassScanner.componentsBeside(merged.getTestClass()));
            }
            AnnotatedBeanDefinitionReader reader = new AnnotatedBeanDefinitionReader(
                    (BeanDefinitionRegistry) context.getBeanFactory(), context.getEnvironment());
            for (String name : names) {
                reader.registerBean(
                        ClassUtils.resolveClassName(name, context.getClassLoader()),
                        name,
                        null,
                        definition -> definition.setLazyInit(true));
            }
            context.getBeanFactory().registerSingleton(AlreadyRegistered.class.getName(), new AlreadyRegistered());
        }
    }

    /** Keeps the application's component scan from registering them again, under names that could clash. */
    private static final class AlreadyRegistered extends TypeExcludeFilter {

        @Override
        public boolean match(MetadataReader type, MetadataReaderFactory readers) {
            return SuiteClassScanner.greenroomTypes(Run.current())
                    .contains(type.getClassMetadata().getClassName());
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof AlreadyRegistered;
        }

        @Override
        public int hashCode() {
            return AlreadyRegistered.class.hashCode();
        }
    }
}
