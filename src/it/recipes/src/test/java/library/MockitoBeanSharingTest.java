package library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.STATUS;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.BDDMockito.given;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.data.Seeded;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.test.context.bean.override.mockito.MockitoBean;

/** Shares the context, and so the mock, of {@link MockitoBeanTest}. */
@GreenroomTest
@ResourceLock("warehouse")
class MockitoBeanSharingTest {

    @MockitoBean
    Warehouse warehouse;

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void eachTestStartsWithoutStubsAndKeepsItsOwn(int copies, @Seeded Book book, Page page) {
        page.navigate("/books/" + book.code());
        assertThat(page.getByRole(STATUS)).hasText("0 in stock");

        given(warehouse.copiesOf(anyString())).willReturn(copies);
        page.reload();

        assertThat(page.getByRole(STATUS)).hasText(copies + " in stock");
    }
}
