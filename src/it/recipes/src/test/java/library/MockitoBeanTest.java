package library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.STATUS;
import static org.mockito.BDDMockito.given;
import static org.mockito.Mockito.verify;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.data.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.springframework.test.context.bean.override.mockito.MockitoBean;

@GreenroomTest
@ResourceLock("warehouse") // the tests that share this mock take turns
class MockitoBeanTest {

    @MockitoBean
    Warehouse warehouse;

    @Test
    void showsTheStock(@Seeded Book book, Page page) {
        given(warehouse.copiesOf(book.code())).willReturn(7);

        page.navigate("/books/" + book.code());

        assertThat(page.getByRole(STATUS)).hasText("7 in stock");
        verify(warehouse).copiesOf(book.code());
    }
}
