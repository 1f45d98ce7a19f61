package dev.greenroom.autoconfigure;

import dev.greenroom.cleanup.internal.ApplicationWrites;
import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.cleanup.internal.caches.ApplicationCaches;
import dev.greenroom.fixture.internal.OwnerScope;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.server.ServerActivity;
import dev.greenroom.server.StandIns;
import dev.greenroom.server.internal.ObservedCaches;
import dev.greenroom.server.internal.OwnedAsyncMethods;
import dev.greenroom.server.internal.OwnedTasks;
import dev.greenroom.server.internal.RecordedActivity;
import dev.greenroom.server.internal.ServerProperties;
import dev.greenroom.server.internal.SwappableBeans;
import dev.greenroom.server.internal.TestStandIns;
import dev.greenroom.server.internal.jdbc.ObservedDataSources;
import dev.greenroom.server.internal.web.ControllerExceptions;
import dev.greenroom.server.internal.web.ExchangeWatcher;
import dev.greenroom.server.internal.web.OwnedWebSockets;
import dev.greenroom.server.internal.web.OwnerFilter;
import dev.greenroom.server.internal.web.OwnerHandler;
import dev.greenroom.server.internal.web.ReactiveExceptions;
import dev.greenroom.server.internal.web.ReactorHooks;
import jakarta.servlet.Filter;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Role;
import org.springframework.context.annotation.Scope;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.function.SingletonSupplier;

/** The beans that observe the application from inside, and those that show tests what they saw. */
@Configuration(proxyBeanMethods = false)
class ServerConfiguration {

    @Bean
    @Scope(OwnerScope.TEST)
    ServerActivity greenroomServerActivity() {
        return RecordedActivity.of(RunningTest.current("ServerActivity"));
    }

    @Bean
    @Lazy
    StandIns greenroomStandIns(ApplicationContext context) {
        return new TestStandIns(context);
    }

    static final class IsObserved implements Condition {

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return ServerProperties.isObserved(context.getEnvironment());
        }
    }

    @Configuration(proxyBeanMethods = false)
    @Conditional(IsObserved.class)
    static class Observers {

        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static ObservedApplication greenroomObservedApplication(ApplicationContext context) {
            return new ObservedApplication(context, Run::current);
        }

        @Bean
        static OwnedTasks greenroomOwnedTasks(ObservedApplication application) {
            return new OwnedTasks(application);
        }

        @Bean
        static OwnedAsyncMethods greenroomOwnedAsyncMethods(ObservedApplication application) {
            return new OwnedAsyncMethods(application);
        }

        @Bean
        static SwappableBeans greenroomSwappableBeans(ObservedApplication application, Environment environment) {
            return new SwappableBeans(application, environment);
        }

        @Bean
        static ObservedDataSources greenroomObservedDataSources(
                ObservedApplication application,
                ObjectProvider<ApplicationWrites> provider,
                ObjectProvider<SeedingEnvironment> seeding) {
            Supplier<ApplicationWrites> writes = SingletonSupplier.of(provider::getObject);
            return new ObservedDataSources(
                    application,
                    dataSource -> ApplicationWrites.sweepBeforeUseOf(dataSource, seeding.getObject()),
                    (name, connection, listeners) -> writes.get().listenTo(name, connection, listeners));
        }

        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static ApplicationCaches greenroomApplicationCaches(
                ApplicationContext context, ObservedApplication application) {
            return new ApplicationCaches(context, application);
        }

        @Bean
        static ObservedCaches greenroomObservedCaches(ApplicationCaches caches) {
            return new ObservedCaches(caches::missed, caches::put, caches::committed);
        }

        @Bean
        ApplicationWrites greenroomApplicationWrites(
                SeedingEnvironment environment,
                ObservedApplication application,
                ApplicationContext context,
                ObservedDataSources dataSources,
                ObservedCaches caches) {
            return new ApplicationWrites(
                    environment, application, context, dataSources::unobserved, caches::unobserved);
        }

        @Configuration(proxyBeanMethods = false)
        @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
        static class Servlets {

            @Bean(RecordedActivity.REQUEST_OBSERVER)
            FilterRegistrationBean<Filter> greenroomOwnerFilter(ObservedApplication application) {
                return OwnerFilter.registration(application);
            }
        }

        @Configuration(proxyBeanMethods = false)
        @ConditionalOnClass(name = "org.springframework.web.servlet.DispatcherServlet")
        static class Mvc {

            @Bean
            ControllerExceptions greenroomControllerExceptions(ObservedApplication application) {
                return new ControllerExceptions(application);
            }
        }

        @Configuration(proxyBeanMethods = false)
        @ConditionalOnClass(
                name = {
                    "org.springframework.web.servlet.DispatcherServlet",
                    "org.springframework.web.socket.WebSocketHandler"
                })
        static class WebSockets {

            @Bean
            static OwnedWebSockets greenroomOwnedWebSockets(ObservedApplication application) {
                return new OwnedWebSockets(application);
            }
        }

        @Configuration(proxyBeanMethods = false)
        @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
        static class Reactive {

            @Bean(RecordedActivity.REQUEST_OBSERVER)
            OwnerHandler greenroomOwnerHandler(ObservedApplication application) {
                return new OwnerHandler(application);
            }

            @Bean
            ExchangeWatcher greenroomExchangeWatcher(ObservedApplication application) {
                return new ExchangeWatcher(application);
            }

            @Bean
            static ReactiveExceptions greenroomReactiveExceptions(ObservedApplication application) {
                return new ReactiveExceptions(application);
            }

            @Bean
            @Lazy(false)
            ReactorHooks greenroomReactorHooks(ObservedApplication application) {
                return new ReactorHooks(application);
            }
        }
    }
}
