package dev.greenroom.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import dev.greenroom.GreenroomTest;
import dev.greenroom.autoconfigure.GreenroomAutoConfiguration;
import dev.greenroom.env.internal.EnvironmentLoader;
import dev.greenroom.support.Diary;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Where nothing is observed, nothing is wrapped, and what depends on observing says so. */
class UnobservedTest {

    private final WebApplicationContextRunner contexts = new WebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(GreenroomAutoConfiguration.class))
            .withBean(DriverManagerDataSource.class)
            .withBean(Diary.Sky.class)
            .withPropertyValues("greenroom.server.stand-ins=dev.greenroom.support.Diary$Weather");

    private static void assertWrapped(WebApplicationContextRunner runner, boolean wrapped) {
        runner.run(context -> {
            assertThat(AopUtils.isAopProxy(context.getBean(DriverManagerDataSource.class)))
                    .isEqualTo(wrapped);
            assertThat(AopUtils.isAopProxy(context.getBean(Diary.Sky.class))).isEqualTo(wrapped);
            assertThat(context.getBeansOfType(FilterRegistrationBean.class)).hasSize(wrapped ? 1 : 0);
        });
    }

    @Test
    void aPlainSpringTestIsObservedOnlyIfItAsks() {
        assertWrapped(contexts, false);
        assertWrapped(contexts.withPropertyValues("greenroom.server.observe=true"), true);
    }

    @Test
    void aGreenroomTestIsObservedUnlessThatIsTurnedOff() {
        assertWrapped(contexts.withPropertyValues(EnvironmentLoader.WANTED + "=true"), true);
        assertWrapped(
                contexts.withPropertyValues(EnvironmentLoader.WANTED + "=true", "greenroom.server.observe=false"),
                false);
    }

    @Test
    void aTypeThatCannotBeSwappedStopsTheStart() {
        contexts.withPropertyValues("greenroom.server.observe=true", "greenroom.server.stand-ins=java.time.Klock")
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasMessageContaining("java.time.Klock, which is not on the class path"));
        contexts.withPropertyValues("greenroom.server.observe=true", "greenroom.server.stand-ins=java.lang.String")
                .run(context ->
                        assertThat(context).getFailure().hasMessageContaining("java.lang.String, which is final"));
    }

    @Nested
    @GreenroomTest
    class WithoutAnApplication {

        @Test
        void thereIsNoActivityToPassALimit(ObjectProvider<ServerActivity> server) {
            assertThatException()
                    .isThrownBy(server::getObject)
                    .withMessageContaining("ServerActivity needs an application that Greenroom observes");
        }
    }
}
