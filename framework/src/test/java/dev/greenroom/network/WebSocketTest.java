package dev.greenroom.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import jakarta.servlet.ServletContext;
import jakarta.websocket.OnMessage;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpoint;
import org.junit.jupiter.api.Test;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.tomcat.autoconfigure.servlet.TomcatServletWebServerAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.context.annotation.Bean;

@GreenroomTest(classes = WebSocketTest.Application.class)
public class WebSocketTest {

    @ServerEndpoint("/echo")
    public static class Echo {
        @OnMessage
        public String answer(String frame) {
            return "real " + frame;
        }
    }

    @ImportAutoConfiguration({TomcatServletWebServerAutoConfiguration.class, DispatcherServletAutoConfiguration.class})
    static class Application {
        @Bean
        ApplicationRunner echo(ServletContext servlets) {
            return arguments ->
                    ((ServerContainer) servlets.getAttribute(ServerContainer.class.getName())).addEndpoint(Echo.class);
        }
    }

    private static void connect(Page page) {
        page.navigate("/");
        page.evaluate("""
        () => { const socket = window.socket = new WebSocket('/echo'); window.got = [];
          socket.onopen = () => socket.send('hi'); socket.onmessage = ({ data }) => got.push(data) }""");
    }

    @Test
    void capturesRealFrames(Network network, Page page) {
        WebSocketEndpoint echo = network.webSocket("/echo");
        WebSocketEndpoint other = network.webSocket("/other");
        connect(page);

        assertThat(echo.awaitReceived(frame -> frame.startsWith("real"))).isEqualTo("real hi");
        assertThat(echo.sent()).containsExactly("hi");
        assertThat(other.received()).isEmpty();
        assertThatThrownBy(() -> echo.awaitSent("bye"::equals))
                .hasMessage("No matching frame was sent to /echo after 5 s\n  Seen: hi");
    }

    @Test
    void mocksTheServer(Network network, Page page) {
        WebSocketEndpoint echo = network.webSocket("/echo").mock(frame -> "mock " + frame);
        connect(page);
        echo.awaitSent("hi"::equals);
        echo.send("pushed");
        page.evaluate("socket.send(new Uint8Array([1, 2, 3]))");

        page.waitForFunction("got.join() === 'mock hi,pushed,mock AQID'");
        assertThat(echo.received()).containsExactly("mock hi", "pushed", "mock AQID");
    }
}
