package dev.greenroom.autoconfigure;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import dev.greenroom.auth.internal.SignedInContexts;
import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.evidence.internal.BrowserRequests;
import dev.greenroom.evidence.internal.EvidenceRecorder;
import dev.greenroom.expect.Expect;
import dev.greenroom.expect.internal.PageGuards;
import dev.greenroom.fixture.internal.FixtureRegistrar;
import dev.greenroom.fixture.internal.OwnerScope;
import dev.greenroom.inspect.StateInspector;
import dev.greenroom.network.Network;
import dev.greenroom.network.internal.HarFiles;
import dev.greenroom.page.PageObjects;
import dev.greenroom.page.internal.MvcRoutes;
import dev.greenroom.page.internal.ServedRoutes;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Primary;
import org.springframework.context.annotation.Scope;

/** Playwright's objects and the beans that use them. They have no destroy methods, because Greenroom closes them. */
@Configuration(proxyBeanMethods = false)
@Import({
    Browsers.class,
    PageObjects.class,
    StateInspector.class,
    SignedInContexts.class,
    Expect.class,
    PageGuards.class,
    Network.class,
    HarFiles.class,
    EvidenceRecorder.class,
    BrowserRequests.class
})
@Lazy
class BrowserConfiguration {

    private static final String CONTEXT_BEAN = FixtureRegistrar.PREFIX + "browserContext";

    @Bean(destroyMethod = "")
    @Scope(OwnerScope.LEASED)
    @Primary
    Browser greenroomBrowser(Browsers browsers) {
        return browsers.browser();
    }

    @Bean(name = CONTEXT_BEAN, destroyMethod = "")
    @Scope(OwnerScope.TEST)
    @Primary
    BrowserContext greenroomBrowserContext(SignedInContexts signedIn, HarFiles har) {
        BrowserContext context = signedIn.contextOfTest();
        har.applyTo(context);
        return context;
    }

    @Bean(name = Browsers.PAGE_BEAN, destroyMethod = "")
    @Scope(OwnerScope.TEST)
    @Primary
    Page greenroomPage(SignedInContexts signedIn, Browsers browsers, ConfigurableListableBeanFactory beans) {
        // A fixture that overrides the context must receive it before a page is opened in it.
        if (!FixtureRegistrar.isFixture(beans.getBeanDefinition(CONTEXT_BEAN))) {
            browsers.expectPage();
        }
        return signedIn.firstPageOf(beans.getBean(CONTEXT_BEAN, BrowserContext.class), SignedInContexts.ofTest());
    }

    @Bean(name = FixtureRegistrar.PREFIX + "apiRequestContext", destroyMethod = "")
    @Scope(OwnerScope.TEST)
    @Primary
    APIRequestContext greenroomRequestContext(SignedInContexts signedIn) {
        return signedIn.newRequestContext(SignedInContexts.ofTest());
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "org.springframework.web.servlet.DispatcherServlet")
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @Lazy
    static class Mvc {

        @Bean
        ServedRoutes greenroomServedRoutes(ApplicationContext context) {
            return new MvcRoutes(context);
        }
    }
}
