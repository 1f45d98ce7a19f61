package com.example.greetings;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@SpringBootApplication
@RestController
class Greeter {

    @GetMapping("/{name}")
    String greet(@PathVariable String name) {
        return "Hello, " + name;
    }
}
