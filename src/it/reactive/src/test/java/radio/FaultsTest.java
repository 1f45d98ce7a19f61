package radio;

import static org.junit.jupiter.api.Assertions.fail;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FormData;
import com.microsoft.playwright.options.RequestOptions;
import dev.greenroom.GreenroomTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Each test fails on purpose, so that what it says of the server can be checked. */
@GreenroomTest
@Execution(ExecutionMode.CONCURRENT)
class FaultsTest {

    @Test
    void jazzThrows(Page page) {
        page.navigate("/tune/jazz");
        fail();
    }

    @Test
    void folkThrows(APIRequestContext request) {
        request.get("/tune/folk");
        fail();
    }

    @Test
    void anAdviceSwallowsIt(APIRequestContext request) {
        request.get("/swallowed");
        fail();
    }

    @Test
    void aTaskFails(APIRequestContext request) {
        request.get("/record");
        fail();
    }

    @Test
    void aFormHasAPassword(APIRequestContext request) {
        request.post(
                "/accounts", RequestOptions.create().setForm(FormData.create().set("password", "open-sesame")));
        fail();
    }

    @Test
    void aFormIsTurnedAway(APIRequestContext request) {
        request.post("/members");
        fail();
    }

    @Test
    void aRequestHangs(APIRequestContext request) {
        request.get("/hang", RequestOptions.create().setTimeout(2_000));
    }

    @Test
    void theServerIsHealthy(Page page, APIRequestContext request) {
        page.navigate("/");
        request.get("/recovered");
        fail();
    }
}
