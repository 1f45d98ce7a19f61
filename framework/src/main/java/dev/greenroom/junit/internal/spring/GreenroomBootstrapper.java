package dev.greenroom.junit.internal.spring;

import dev.greenroom.autoconfigure.GreenroomAutoConfiguration;
import dev.greenroom.env.internal.EnvironmentLoader;
import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.runtime.internal.Run;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.context.AnnotatedClassFinder;
import org.springframework.boot.test.context.SpringBootTestContextBootstrapper;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.support.TestPropertySourceUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.StringUtils;

/** Decides whether a test starts the application, and makes sure that it gets Greenroom's beans either way. */
public final class GreenroomBootstrapper extends SpringBootTestContextBootstrapper {

    /** Stands in for the application. */
    @ImportAutoConfiguration(GreenroomAutoConfiguration.class)
    static final class NoApplication {}

    /** Added to a configuration that does not enable auto-configuration itself. */
    @ImportAutoConfiguration(GreenroomAutoConfiguration.class)
    static final class Additions {}

    @Override
    protected MergedContextConfiguration processMergedContextConfiguration(MergedContextConfiguration merged) {
        boolean explicit = merged.hasLocations()
                || Stream.of(merged.getClasses())
                        .anyMatch(type -> !AnnotatedElementUtils.hasAnnotation(type, TestConfiguration.class));
        boolean remote = !explicit && isRemote(ownSettings(merged));
        if (explicit
                || (!remote
                        && new AnnotatedClassFinder(SpringBootConfiguration.class).findFromClass(merged.getTestClass())
                                != null)) {
            return super.processMergedContextConfiguration(merged);
        }
        List<String> properties = new ArrayList<>(List.of(merged.getPropertySourceProperties()));
        properties.add("spring.main.web-application-type=none");
        properties.add("spring.main.banner-mode=off");
        if (remote) {
            // Rows seeded into a local database would never reach the site.
            properties.add("greenroom.database.embedded=false");
        }
        Class<?>[] classes = ObjectUtils.addObjectToArray(merged.getClasses(), NoApplication.class, 0);
        return super.processMergedContextConfiguration(
                createModifiedConfig(merged, classes, properties.toArray(String[]::new)));
    }

    @Override
    protected Class<?>[] getOrFindConfigurationClasses(MergedContextConfiguration merged) {
        Class<?>[] classes = super.getOrFindConfigurationClasses(merged);
        boolean covered = Stream.of(classes)
                .anyMatch(type -> type == NoApplication.class
                        || AnnotatedElementUtils.hasAnnotation(type, EnableAutoConfiguration.class));
        return covered ? classes : ObjectUtils.addObjectToArray(classes, Additions.class);
    }

    @Override
    protected void processPropertySourceProperties(MergedContextConfiguration merged, List<String> properties) {
        properties.add(EnvironmentLoader.WANTED + "=true");
        super.processPropertySourceProperties(merged, properties);
    }

    static boolean hasApplication(MergedContextConfiguration merged) {
        return !List.of(merged.getClasses()).contains(NoApplication.class);
    }

    static Map<String, Object> ownSettings(MergedContextConfiguration merged) {
        Map<String, Object> settings = new HashMap<>(
                TestPropertySourceUtils.convertInlinedPropertiesToMap(merged.getPropertySourceProperties()));
        settings.put(EnvironmentLoader.WANTED, "true");
        settings.keySet()
                .removeIf(
                        name ->
                                name.matches(
                                        "server.port|.*Bootstrapper|spring.main.(web-application-type|banner-mode)")); // Boot's and our own
        for (int i = 0; i < merged.getActiveProfiles().length; i++) {
            settings.put("spring.profiles.active[" + i + "]", merged.getActiveProfiles()[i]);
        }
        return settings;
    }

    private static boolean isRemote(Map<String, Object> ownSettings) {
        GreenroomProperties settings =
                GreenroomProperties.of(Run.current().settings().environmentWith(ownSettings));
        return settings.startApplication() == null
                ? StringUtils.hasText(settings.baseUrl())
                : !settings.startApplication();
    }
}
