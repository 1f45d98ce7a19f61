package radio;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.web.server.WebFilter;

@SpringBootApplication
@EnableAsync
public class RadioApplication {

    @Bean
    Playlist playlist() {
        return () -> "silence";
    }

    @Bean
    WebFilter nowPlaying(Playlist playlist) {
        return (exchange, chain) -> {
            exchange.getResponse().getHeaders().set("Now-Playing", playlist.song());
            return chain.filter(exchange);
        };
    }
}
