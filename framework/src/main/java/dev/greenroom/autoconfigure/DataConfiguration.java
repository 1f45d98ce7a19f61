package dev.greenroom.autoconfigure;

import dev.greenroom.cleanup.Cleanup;
import dev.greenroom.cleanup.internal.RowAudit;
import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.cleanup.internal.TagSweep;
import dev.greenroom.cleanup.internal.caches.ApplicationCaches;
import dev.greenroom.data.Fake;
import dev.greenroom.env.internal.session.RoleSessions;
import dev.greenroom.http.internal.ApiCredentials;
import dev.greenroom.runtime.internal.CurrentRun;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.seed.ApiAuthentication;
import dev.greenroom.seed.ApiSeeder;
import dev.greenroom.seed.DatabaseSeeder;
import dev.greenroom.seed.internal.DataSources;
import dev.greenroom.seed.internal.jpa.EntitySeeder;
import dev.greenroom.seed.internal.values.FakeValues;
import dev.greenroom.support.internal.json.ApplicationJson;
import java.util.Map;
import javax.sql.DataSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/** Seeding and cleanup. None of these beans connects to anything until a test uses it. */
@Configuration(proxyBeanMethods = false)
@Import({Cleanup.class, ApiSeeder.class, DatabaseSeeder.class, DataSources.class, EntitySeeder.class, Fake.class})
class DataConfiguration {

    @Bean
    @Lazy
    SeedingEnvironment greenroomSeedingEnvironment(
            CurrentRun run,
            Environment environment,
            ObjectProvider<DataSource> dataSource,
            ObjectProvider<ApiAuthentication> authentication,
            ObjectProvider<ApplicationJson> json,
            ObjectProvider<ObservedApplication> application,
            ObjectProvider<RoleSessions> sessions,
            ObjectProvider<ApplicationCaches> caches) {
        return new SeedingEnvironment(
                run,
                environment,
                dataSource::getIfUnique,
                new ApiCredentials(
                        () -> authentication.getIfAvailable(() -> Map::of).headers(),
                        () -> application.stream()
                                .findFirst()
                                .map(ObservedApplication::seedingHeader)
                                .orElseGet(Map::of),
                        role -> sessions.getObject().open(role)),
                json::getObject,
                caches::getIfAvailable);
    }

    @Bean
    @Lazy
    FakeValues greenroomFakeValues(Fake fake) {
        return new FakeValues(fake::faker, fake::clock, fake::unique);
    }

    @Bean
    ApplicationListener<ApplicationReadyEvent> greenroomTaggedRows(
            Environment environment, ObjectProvider<SeedingEnvironment> seeding) {
        return ready -> {
            if (Binder.get(environment)
                    .bind("greenroom.cleanup.tagged-columns", Bindable.listOf(String.class))
                    .isBound()) {
                TagSweep.atTheEndOfTheRun(seeding.getObject());
            }
        };
    }

    /** After migrations and runners, whose rows are not the tests'. */
    @Bean
    @ConditionalOnBooleanProperty("greenroom.cleanup.audit")
    ApplicationListener<ApplicationReadyEvent> greenroomAudit(SeedingEnvironment seedingEnvironment) {
        return ready -> RowAudit.start(seedingEnvironment);
    }
}
