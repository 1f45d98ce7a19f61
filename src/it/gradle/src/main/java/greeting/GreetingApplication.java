package greeting;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@SpringBootApplication
@RestController
class GreetingApplication {

    @GetMapping(path = "/", produces = "text/html")
    String home() {
        return "<h1>Hello</h1>";
    }
}
