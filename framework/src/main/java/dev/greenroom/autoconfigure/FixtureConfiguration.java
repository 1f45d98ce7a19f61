package dev.greenroom.autoconfigure;

import dev.greenroom.fixture.CurrentTest;
import dev.greenroom.fixture.CurrentWorker;
import dev.greenroom.fixture.Teardown;
import dev.greenroom.fixture.internal.DefaultCurrentTest;
import dev.greenroom.fixture.internal.FixtureDefinition;
import dev.greenroom.fixture.internal.FixtureRegistrar;
import dev.greenroom.fixture.internal.OwnerScope;
import dev.greenroom.fixture.internal.ProjectProperties;
import dev.greenroom.fixture.internal.TestBeanResolver;
import dev.greenroom.runtime.internal.CurrentRun;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;

/** Registers the test and worker scopes, and the beans that fixtures inject. */
@Configuration(proxyBeanMethods = false)
class FixtureConfiguration {

    @Bean
    static BeanFactoryPostProcessor greenroomScopes() {
        return factory -> {
            OwnerScope.register(factory);
            TestBeanResolver.install((DefaultListableBeanFactory) factory);
        };
    }

    @Bean
    static FixtureRegistrar greenroomFixtures(Environment environment) {
        return new FixtureRegistrar(environment);
    }

    @Bean
    SmartInitializingSingleton greenroomProjectProperties(ConfigurableEnvironment environment) {
        return () -> ProjectProperties.addTo(environment);
    }

    @Bean
    CurrentRun greenroomCurrentRun() {
        return Run::current;
    }

    @Bean
    ApplicationListener<ContextClosedEvent> greenroomWorkerTeardown() {
        return event -> Run.current()
                .findResources()
                .ifPresent(open -> open.workers().contextClosing(event.getApplicationContext()));
    }

    @Bean
    @Scope(OwnerScope.TEST)
    CurrentTest greenroomCurrentTest() {
        return new DefaultCurrentTest();
    }

    @Bean
    @Lazy
    CurrentWorker greenroomCurrentWorker() {
        return () -> Owner.current("CurrentWorker").worker().index();
    }

    @Bean
    @Lazy
    Teardown greenroomTeardown() {
        return step -> {
            Owner owner = Owner.current("Teardown");
            owner.teardown().atEnd(FixtureDefinition.asTeardown(owner, step));
        };
    }
}
