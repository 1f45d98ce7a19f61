package desk;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.RequestOptions;
import dev.greenroom.GreenroomTest;
import dev.greenroom.data.Factory;
import dev.greenroom.data.Fake;
import dev.greenroom.data.Seeded;
import dev.greenroom.network.Network;
import dev.greenroom.seed.ApiReply;
import dev.greenroom.seed.ApiSeeder;
import dev.greenroom.server.ServerActivity;
import dev.greenroom.server.StandIns;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.stereotype.Component;

@GreenroomTest
class TicketTest {

    record Draft(String shortTitle) {}

    @Component
    static class TicketFactory extends Factory<Ticket> {

        @Override
        protected Ticket define(Fake fake) {
            Ticket ticket = new Ticket();
            ticket.shortTitle = fake.unique("Jam", 30);
            return ticket;
        }
    }

    @Test
    void theSeederSpeaksTheApplicationsJson(ApiSeeder api) {
        ApiReply reply = api.post("/tickets", new Draft("No toner"));

        assertThat(reply.as(Ticket.class).shortTitle).isEqualTo("No toner");
        assertThat(reply.as(com.fasterxml.jackson.databind.JsonNode.class).has("short_title"))
                .isTrue();
        assertThat(reply.as(tools.jackson.databind.JsonNode.class).has("short_title"))
                .isTrue();
    }

    @Test
    void soDoesAMock(Network network, Page page) {
        network.endpoint("GET /mocked").replyJson(new Draft("No paper"));

        assertThat(page.navigate("/mocked").text()).isEqualTo("{\"short_title\":\"No paper\"}");
    }

    @Test
    void anEntityIsSeededAndItsQuerySeen(@Seeded Ticket ticket, Page page, ServerActivity server) {
        assertThat(page.navigate("/tickets/" + ticket.id).text()).contains(ticket.shortTitle);
        assertThat(server.queries()).hasSize(1);
    }

    /** The audit fails the run if the row stays. */
    @Test
    void aWriteWithAStandInIsUndone(APIRequestContext api, StandIns standIns) {
        standIns.use(Clock.class, Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));

        assertThat(api.post("/tickets", RequestOptions.create().setData(Map.of("short_title", "Stays?")))
                        .text())
                .contains("1970-01-01");
    }

    static Stream<Clock> clocks() {
        return Stream.of(Clock.system(ZoneOffset.MAX));
    }

    @ParameterizedTest
    @MethodSource("clocks")
    void anArgumentIsNotTakenForABean(Clock argument, Clock bean) {
        assertThat(List.of(argument.getZone(), bean.getZone())).containsExactly(ZoneOffset.MAX, ZoneOffset.UTC);
    }

    @Test
    void failsOnTheServer(Page page) {
        assertThat(page.navigate("/tickets/0").status()).isEqualTo(200);
    }
}
