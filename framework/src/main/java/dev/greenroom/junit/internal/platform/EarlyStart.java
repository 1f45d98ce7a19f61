package dev.greenroom.junit.internal.platform;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.data.Factory;
import dev.greenroom.data.Fake;
import dev.greenroom.data.Seeded;
import dev.greenroom.junit.internal.spring.ClassSettings;
import dev.greenroom.junit.internal.spring.TestClasses;
import dev.greenroom.page.BasePage;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.internal.DaemonThreads;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.datafaker.Faker;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;

/** Starts the browser and Datafaker while Spring loads, if the test's parameters or fields show that it needs them. */
final class EarlyStart {

    /** JUnit creates a test's instance before it checks whether the test is disabled. */
    private static final Pattern CONDITION = Pattern.compile("(Dis|En)abled.*|SkipOn|OnlyOn");

    private EarlyStart() {}

    static void startFor(RunningTest test) {
        Class<?> testClass = test.testIdentity().testClass();
        Method method = test.testIdentity().method();
        if (!TestClasses.isGreenroomTest(testClass)
                || MergedAnnotations.from(method).stream()
                        .anyMatch(found -> CONDITION
                                .matcher(found.getType().getSimpleName())
                                .matches())) {
            return;
        }
        List<Class<?>> wanted = new ArrayList<>();
        Stream.of(method.getParameters()).forEach(parameter -> wanted.add(typeOf(parameter, parameter.getType())));
        ReflectionUtils.doWithFields(
                testClass,
                field -> wanted.add(typeOf(field, field.getType())),
                field -> field.isAnnotationPresent(Autowired.class) || field.isAnnotationPresent(Seeded.class));
        ClassSettings settings = ClassSettings.of(test.run(), testClass);
        // A used worker has to stay free while the context loads, to tear down its fixtures if Spring evicts another
        // context.
        if (anyIs(wanted, Page.class, BrowserContext.class, Browser.class, BasePage.class)
                && !settings.hasLateOnes()
                && test.run().resources().workers().wouldLeaseANewWorker()) {
            Browsers.startEarly(test, settings.environment(test.run()));
        }
        if (anyIs(wanted, Factory.class, Fake.class)) {
            test.run()
                    .state()
                    .shared(
                            Thread.class,
                            Faker.class,
                            () -> DaemonThreads.start(
                                    "datafaker", () -> new Faker().name().fullName()));
        }
    }

    private static Class<?> typeOf(AnnotatedElement place, Class<?> declared) {
        return place.isAnnotationPresent(Seeded.class) ? Factory.class : declared;
    }

    private static boolean anyIs(List<Class<?>> types, Class<?>... kinds) {
        return Stream.of(kinds).anyMatch(kind -> types.stream().anyMatch(kind::isAssignableFrom));
    }
}
