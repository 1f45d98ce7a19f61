package menu;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import io.cucumber.java.Before;
import io.cucumber.spring.CucumberContextConfiguration;
import org.springframework.beans.factory.annotation.Autowired;

@CucumberContextConfiguration
@GreenroomTest(properties = {"greenroom.database.embedded=true", "greenroom.assertion-timeout=500ms"})
public class SpringGlue {

    @Autowired
    Page page;

    @Before
    public void thePageIsNew() {
        assertThat(page.content()).doesNotContain("Soup");
    }
}
