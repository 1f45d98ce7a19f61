package dev.greenroom.autoconfigure;

import dev.greenroom.cleanup.Cleanup;
import dev.greenroom.cleanup.internal.RowAudit;
import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.data.Fake;
import dev.greenroom.runtime.internal.CurrentRun;
import dev.greenroom.seed.ApiAuthentication;
import dev.greenroom.seed.ApiSeeder;
import dev.greenroom.seed.DatabaseSeeder;
import java.util.Map;
import javax.sql.DataSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import tools.jackson.databind.json.JsonMapper;

/** Seeding and cleanup. None of these beans connects to anything until a test uses it. */
@Configuration(proxyBeanMethods = false)
@Import({Cleanup.class, ApiSeeder.class, DatabaseSeeder.class, Fake.class})
class DataConfiguration {

    @Bean
    @Lazy
    SeedingEnvironment greenroomSeedingEnvironment(
            CurrentRun run,
            Environment environment,
            ObjectProvider<DataSource> dataSource,
            ObjectProvider<ApiAuthentication> authentication,
            ObjectProvider<JsonMapper> json) {
        return new SeedingEnvironment(
                run,
                environment,
                dataSource::getIfUnique,
                () -> authentication.getIfAvailable(() -> Map::of).headers(),
                () -> json.getIfUnique(JsonMapper::new));
    }

    /** After migrations and runners, whose rows are not the tests'. */
    @Bean
    @ConditionalOnBooleanProperty("greenroom.cleanup.audit")
    ApplicationListener<ApplicationReadyEvent> greenroomAudit(SeedingEnvironment seedingEnvironment) {
        return ready -> RowAudit.start(seedingEnvironment);
    }
}
