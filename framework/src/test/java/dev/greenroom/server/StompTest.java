package dev.greenroom.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.support.Diary;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.messaging.simp.annotation.SubscribeMapping;
import org.springframework.stereotype.Controller;
import org.springframework.web.socket.config.annotation.EnableWebSocketMessageBroker;
import org.springframework.web.socket.config.annotation.StompEndpointRegistry;
import org.springframework.web.socket.config.annotation.WebSocketMessageBrokerConfigurer;

@GreenroomTest(
        classes = StompTest.Application.class,
        properties = {"greenroom.database.embedded=true", OwnershipTest.STAND_INS})
class StompTest {

    @Configuration
    @EnableAutoConfiguration
    @EnableWebSocketMessageBroker
    @Import({Forecasts.class, Diary.Sky.class})
    static class Application implements WebSocketMessageBrokerConfigurer {

        @Override
        public void registerStompEndpoints(StompEndpointRegistry endpoints) {
            endpoints.addEndpoint("/stomp");
        }
    }

    @Controller
    static class Forecasts {

        @Autowired
        Diary.Weather weather;

        @SubscribeMapping("/today")
        String today() {
            return weather.today();
        }
    }

    @Test
    void aMessageBelongsToTheTestThatOpenedTheSocket(Page page, StandIns standIns) {
        standIns.use(Diary.Weather.class, () -> "sleet");
        page.navigate("/");

        Object reply = page.evaluate("""
                new Promise(done => {
                  const socket = new WebSocket(`ws://${location.host}/stomp`, 'v12.stomp');
                  const send = (...lines) => socket.send(lines.join('\\n') + '\\n\\n\\0');
                  socket.onopen = () => send('CONNECT', 'accept-version:1.2');
                  socket.onclose = () => done('closed');
                  socket.onmessage = ({ data }) =>
                    data.startsWith('CONNECTED') ? send('SUBSCRIBE', 'id:1', 'destination:/today') : done(data);
                })""");

        assertThat(reply).asString().startsWith("MESSAGE").contains("sleet");
    }
}
