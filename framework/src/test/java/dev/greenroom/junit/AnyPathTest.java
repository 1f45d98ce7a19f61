package dev.greenroom.junit;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.cleanup.Cleanup;
import dev.greenroom.expect.Expect;
import dev.greenroom.fixture.CurrentTest;
import dev.greenroom.inspect.StateInspector;
import dev.greenroom.support.Fork;
import dev.greenroom.support.internal.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Value;

/** Names and folders that a file system, a locale or a list of locations could trip over. */
class AnyPathTest {

    @TempDir
    Path folder;

    @GreenroomTest(properties = "greenroom.evidence.screenshot=on")
    static class NamesTestCase {

        @Test
        void größe(Page page, Expect expect, CurrentTest test, @Value("${shop.name}") String shop) {
            assertThat(shop).isEqualTo("from above");
            test.attach("maß.txt", new byte[] {1});
            expect.screenshot(page).matches("übersicht");
        }

        @Test
        void pays(CurrentTest test) {
            test.attach("log.txt", new byte[] {1});
            test.attach("Log.txt", new byte[] {1});
        }

        @Test
        void paYs(CurrentTest test) {
            test.attach("log.txt", new byte[] {1});
        }

        @Test
        void aReturningCustomerWhoseCardHasExpiredIsAskedForAnotherOneAndIsThenThankedForTheOrderThatWasPlaced(
                CurrentTest test,
                Cleanup cleanup,
                StateInspector inspector,
                BrowserContext context,
                Expect expect,
                Page page) {
            assertThat(page.url()).isEqualTo("about:blank");
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void testsPassWithAllTheirEvidenceAndFindTheirBaselinesInAnotherLocale() throws IOException {
        Path project = folder.resolve("shop, v2; [new] 100% #1*");
        Path module = Files.createDirectories(project.resolve("module"));
        Files.writeString(project.resolve("pom.xml"), "");
        Files.writeString(
                Files.createDirectory(project.resolve("config")).resolve("application.yml"), "shop.name: from above");

        // An option with no value, as Gradle passes it on.
        Fork.start(module, NamesTestCase.class, "LC_ALL=C.UTF-8", "-Dgreenroom.screenshots.update")
                .passes();
        List<String> earlier = evidenceIn(module);
        Fork.start(module, NamesTestCase.class, "LC_ALL=C").passes();

        assertThat(earlier).contains("AnyPathTest.NamesTestCase/größe/attempt-1/maß.txt");
        assertThat(FileNames.resolve(module, "target/greenroom/AnyPathTest.NamesTestCase/größe"))
                .doesNotExist();
        assertThat(evidenceIn(module))
                .hasSameSizeAs(earlier)
                .allSatisfy(file ->
                        assertThat(module.resolve("target/greenroom/" + file)).exists())
                .map(file -> file.toLowerCase(Locale.ROOT))
                .doesNotHaveDuplicates();
    }

    private static List<String> evidenceIn(Path module) {
        return Fork.results(module).tests().stream()
                .flatMap(test -> test.attempts().get(0).files().stream())
                .toList();
    }
}
