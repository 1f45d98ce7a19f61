package dev.greenroom.autoconfigure;

import dev.greenroom.env.TestUser;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.support.internal.json.ApplicationJson;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/** Registers Greenroom's beans. None of them starts a process or opens a connection until a test uses it. */
@AutoConfiguration
@Import({
    BrowserConfiguration.class,
    DataConfiguration.class,
    FixtureConfiguration.class,
    ServerConfiguration.class,
    TestUser.class
})
public final class GreenroomAutoConfiguration {

    GreenroomAutoConfiguration() {}

    @Bean
    @Lazy
    SiteUrls greenroomSite(Environment environment) {
        return new SiteUrls(environment);
    }

    @Bean
    @Lazy
    ApplicationJson greenroomJson(ApplicationContext context) {
        return ApplicationJson.of(context);
    }
}
