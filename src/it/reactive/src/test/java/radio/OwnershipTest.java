package radio;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.RequestOptions;
import dev.greenroom.GreenroomTest;
import dev.greenroom.server.ServerActivity;
import dev.greenroom.server.StandIns;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@GreenroomTest
@Execution(ExecutionMode.CONCURRENT)
class OwnershipTest {

    private static final CyclicBarrier BOTH = new CyclicBarrier(2);
    private static final List<String> PATHS =
            List.of("/elastic", "/delayed", "/relayed", "/async", "/executor", "/blocking");

    @ParameterizedTest
    @ValueSource(strings = {"waltz", "tango"})
    void eachThreadHasItsTestsStandIn(String song, APIRequestContext request, StandIns standIns, ServerActivity server)
            throws Exception {
        SoftAssertions softly = new SoftAssertions();
        standIns.use(Playlist.class, () -> song);
        BOTH.await(1, TimeUnit.MINUTES);

        PATHS.forEach(
                path -> softly.assertThat(request.get(path).text()).as(path).isEqualTo(song));
        softly.assertThat(request.post("/body", RequestOptions.create().setData("la".repeat(100_000)))
                        .text())
                .isEqualTo(song);
        softly.assertThat(request.get("/stream").text().replace(" ", "").lines().distinct())
                .containsOnly("data:" + song, "");
        softly.assertThat(request.get("/").headers()).containsEntry("now-playing", song);
        BOTH.await(1, TimeUnit.MINUTES);

        softly.assertAll();
        assertThat(server.requests())
                .extracting(ServerActivity.Request::path)
                .startsWith(PATHS.toArray(String[]::new))
                .hasSize(PATHS.size() + 3);
    }

    @Test
    void aControllerSeesNoToken(Page page, APIRequestContext request, ServerActivity server) {
        assertThat(List.of(
                        page.navigate("/headers").text(),
                        request.get("/headers").text()))
                .allSatisfy(headers ->
                        assertThat(headers).containsIgnoringCase("user-agent").doesNotContainIgnoringCase("greenroom"));
        assertThat(server.requests())
                .filteredOn(served -> served.path().equals("/headers") && served.status() == 200)
                .hasSize(2);
    }

    @Test
    void theThreadsAreVirtualWhereJavaHasThem(APIRequestContext request) {
        assertThat(request.get("/thread").text().startsWith("VirtualThread"))
                .isEqualTo(Runtime.version().feature() >= 21);
    }
}
