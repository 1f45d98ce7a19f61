package dev.greenroom.junit;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Cookie;
import dev.greenroom.GreenroomTest;
import dev.greenroom.browser.BrowserOptions;
import dev.greenroom.page.BasePage;
import dev.greenroom.page.PageObject;
import dev.greenroom.support.Cases;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;

/** Every kind of JUnit test gets a page that no other has touched, in its fields and its parameters alike. */
@GreenroomTest
@BrowserOptions(locale = "de-DE")
class TestKindsTest {

    @Autowired
    Page field;

    @PageObject
    static class Blank extends BasePage {}

    static void assertFresh(Page page) {
        assertThat(page.context().cookies()).isEmpty();
        page.context().addCookies(List.of(new Cookie("seen", "1").setUrl("http://localhost/")));
    }

    @RepeatedTest(2)
    void repeated(Page page, BrowserContext context, RepetitionInfo repetition) {
        assertThat(page).isSameAs(field);
        assertThat(page.context()).isSameAs(context);
        assertFresh(page);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "b"})
    void parameterized(String argument, Blank blank, TestInfo info, @TempDir Path folder) {
        assertThat(info.getDisplayName()).contains(argument);
        assertFresh(blank.page());
    }

    @Test
    @BrowserOptions(viewport = "390x844")
    void methodAnnotationsReachAnInjectedField() {
        assertThat(field.evaluate("[innerWidth, navigator.language]")).isEqualTo(List.of(390, "de-DE"));
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void onASeparateThread(Blank blank, ObjectProvider<Page> pages) {
        assertThat(blank.page()).isSameAs(field).isSameAs(pages.getObject());
    }

    @TestFactory
    Stream<DynamicTest> dynamic(Blank blank) {
        return Stream.of(DynamicTest.dynamicTest(
                "shares the factory's page", () -> assertThat(blank.page()).isSameAs(field)));
    }

    @Nested
    @BrowserOptions(timeZone = "Asia/Tokyo")
    class Inner {
        final Page constructed;

        Inner(Page constructed) {
            this.constructed = constructed;
        }

        @RepeatedTest(2)
        void seesTheEnclosingFieldAndOptions() {
            assertThat(constructed).isSameAs(field);
            assertThat(field.evaluate("[new Date().getTimezoneOffset(), navigator.language]"))
                    .isEqualTo(List.of(-540, "de-DE"));
            assertFresh(field);
        }
    }

    @Nested
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    class SharedInstance extends BasePage {
        @Autowired
        Blank blank;

        @BeforeAll
        void canOpenAPageOfItsOwn(Browser browser) {
            try (Page page = browser.newPage()) {
                assertFresh(page);
            }
        }

        @RepeatedTest(2)
        void getsNewFieldsForEachTest() {
            assertThat(blank.page()).isSameAs(page()).isSameAs(field);
            assertFresh(page());
        }
    }

    @SpringBootTest(classes = PlainTestCase.Application.class)
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class PlainTestCase {
        @EnableAutoConfiguration(exclude = DataSourceAutoConfiguration.class)
        static class Application {}

        @Autowired
        Blank blank;

        @RepeatedTest(2)
        void getsAPage() {
            assertFresh(blank.page());
        }
    }

    @SpringBootTest(classes = PlainTestCase.Application.class)
    static class PlainTimeoutTestCase extends BasePage {
        final Locator body = page().locator("body");

        @Test
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void getsAPage() {
            assertThat(body.page()).isSameAs(page());
        }
    }

    @Test
    void aPlainSpringBootTestNeedsNoAnnotationOfOurs() {
        Cases.run(Map.of(), PlainTestCase.class, PlainTimeoutTestCase.class).assertPassed(3);
    }

    @Test
    void fieldsAreInjectedEvenWithoutTheExtension() {
        Cases.run(Map.of("junit.jupiter.extensions.autodetection.enabled", "false"), PlainTestCase.class)
                .assertPassed(2);
    }
}
