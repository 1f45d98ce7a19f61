package dev.greenroom.shop;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.Locator;
import dev.greenroom.GreenroomTest;
import dev.greenroom.auth.SignedInAs;
import dev.greenroom.data.Seeded;
import dev.greenroom.expect.Expect;
import dev.greenroom.expect.PageGuard;
import dev.greenroom.inspect.Interaction;
import dev.greenroom.shop.pages.AdminPage;
import dev.greenroom.shop.pages.ProductPage;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.springframework.beans.factory.annotation.Autowired;

@GreenroomTest
class AdminIT {

    @Autowired
    AdminPage admin;

    @Test
    @SignedInAs("customer")
    @PageGuard(allow = "/admin/products answered 403")
    void customersAreKeptOut() {

        admin.navigate();

        assertThat(admin.heading).hasText("You may not see this page");
        assertThat(admin.navigation.admin).isHidden();
    }

    @Nested
    @SignedInAs("admin")
    class AsAnAdministrator {

        @Seeded
        Product product;

        @BeforeEach
        void openTheTable() {
            admin.navigate();
        }

        @Test
        void deletesAProductOnceConfirmed(APIRequestContext request, Expect expect) {
            admin.rowOf(product).delete.click();
            admin.dialog.answer("Delete it");

            assertThat(admin.notice).hasText(product.name() + " was deleted");
            assertThat(admin.rowOf(product).root()).hasCount(0);
            expect.poll(
                    () -> request.get("products/" + product.id()).status(),
                    status -> assertThat(status).isEqualTo(404));
        }

        @Test
        void theDialogBlocksTheTableUntilItIsAnswered() {
            Locator delete = admin.rowOf(product).delete;
            delete.click();
            assertThat(admin.dialog.root()).containsText(product.name());
            admin.expectState(delete).isNotReadyTo(Interaction.CLICK);

            admin.dialog.answer("Keep it");

            admin.expectState(delete).isReadyTo(Interaction.CLICK);
        }

        @Test
        void uploadsAPhoto(Expect expect) {
            admin.rowOf(product).upload(Path.of("src/test/files/photo.png"));

            assertThat(admin.notice).hasText("The photo was saved");
            ProductPage productPage = admin.rowOf(product).openInNewTab();
            assertThat(productPage.photo).hasJSProperty("naturalWidth", 160);
            assumeTrue(OS.LINUX.isCurrentOs(), "the baselines are for Linux");
            // Without the text above it, the photo is in the same place whatever the fonts.
            expect.screenshot(productPage.photo)
                    .withStyle("nav, h1 { display: none !important }")
                    .matches("photo");
        }

        @Test
        void refusesAFileThatIsNoPhoto() {
            admin.rowOf(product).upload(Path.of("src/test/files/notes.txt"));

            assertThat(admin.problem).hasText("A photo must be a PNG or JPEG file");
        }
    }
}
